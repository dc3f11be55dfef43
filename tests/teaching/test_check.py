import pytest

from tests.bundle.bundles import ASSIGNMENT, load
from tracegrade.teaching.check import check_bundle

LOOPING = """
def total(xs):
    result = 0
    for x in xs:
        result += x
    return result
assignment = Assignment(
    function="total",
    reference=total,
    tests=[([1, 2],), ([],)],
    worst_case=lambda n, rng: ([rng.randrange(99) for _ in range(n)],),
    inputs=[
        ([31, 52, 47, 88],),
    ],
)
"""
SLICING = """
@inefficient("Slices copy.", growth="n^2")
def slicing(xs):
    while xs:
        xs = xs[1:]
        observe(xs)
"""
SLICES = b"def total(xs):\n    return xs[0] + total(xs[1:]) if xs else 0\n"
EXAMPLE = "examples/slicing/a.py"


def findings(spec=SLICING, assignment=LOOPING, **others):
    return check_bundle(load(spec, assignment, **others))


def only(found, severity, file, line):
    assert [(f.severity, f.file, f.line) for f in found] == [(severity, file, line)]
    return found[0].message


def spec_of(body, decorator="inefficient('x')"):
    return f"@{decorator}\ndef other(xs):\n    {body}\n"


def test_a_sound_bundle_has_no_findings():
    assert findings(**{EXAMPLE: SLICES}) == ()


def test_an_inefficient_spec_must_not_match_the_reference_even_with_a_growth_class():
    spec = spec_of("observe(sum(xs[:2])); observe(sum(xs))", "inefficient('x', growth='n^2')")
    assert "matches the reference" in only(findings(spec), "error", "specs/one.py", 2)


@pytest.mark.parametrize("counted", [True, False])
def test_the_reference_must_pass_in_the_sandbox(counted):
    assignment = LOOPING.replace("result = 0", "result = len(open('assignment.py').read())")
    assignment = assignment.replace("worst_case=", "# worst_case=") if not counted else assignment
    (finding,) = findings(assignment=assignment)
    assert (finding.severity, finding.file, finding.line) == ("error", "assignment.py", 3)


def test_a_reference_that_breaks_the_assignments_rules():
    assignment = ASSIGNMENT.replace("    tests", "    forbidden=['sum'],\n    tests")
    assert "may not" in only(findings(assignment=assignment), "warning", "assignment.py", 3)


@pytest.mark.parametrize(
    ("program", "line", "words"),
    [
        (b"def total(xs):\n    return sum(xs)\n", 0, "does not match slicing"),
        (b"def total(xs):\n    return xs[0] + sum(xs[1:])\n", 2, "is incorrect"),
        (b"\ndef total(xs)\n", 2, "is rejected"),
        (SLICES.replace(b"return", b"return sum(xs) if len(xs) > 4 else"), 0, "match is dropped"),
    ],
)
def test_an_example_must_get_its_strategy(program, line, words):
    assert words in only(findings(**{EXAMPLE: program}), "error", EXAMPLE, line)


def test_an_example_outside_a_strategys_folder():
    found = findings(**{"examples/a.py": SLICES})
    assert "not checked" in only(found, "warning", "examples/a.py", 0)


@pytest.mark.parametrize("decorator", ["inefficient('x')", "efficient('x')"])
@pytest.mark.parametrize("body", ["pass", "cover_loop(4)", "if not xs: observe(xs)"])
def test_a_spec_that_observes_nothing(decorator, body):
    message = only(findings(spec_of(body, decorator)), "warning", "specs/one.py", 2)
    assert "observes nothing" in message


@pytest.mark.parametrize(
    "body",
    [
        "for i in range(len(xs)): observe(i)",
        "for i in range(len(xs), 0, -1): observe(i)",
        "[observe(j) for i in range(len(xs)) for j in range(i)]",
        "for x in xs: observe(x > 50)",
        "for x in reversed(xs): observe(x)",
        "observe(xs[1:] if choice('a') else 3)",
    ],
)
def test_a_spec_that_observes_what_any_loop_would(body):
    assert "any loop would produce" in only(findings(spec_of(body)), "warning", "specs/one.py", 2)


def test_one_pass_over_the_data_is_enough_for_a_full_match():
    assert findings(spec_of("for x in xs: observe(x)", "efficient('x')")) == ()


@pytest.mark.parametrize(
    ("spec", "extra", "words"),
    [
        (SLICING, "[7]", "too small"),
        (spec_of("observe(sorted(xs))"), "[21, 34, 55]", "only the arguments"),
        (spec_of("if xs[0]: observe(sorted(xs))"), "[0, 34, 25]", "observes nothing on it"),
        (SLICING, "[-1, 34, 25]", "the reference answers it at once"),
    ],
)
def test_a_trivial_input(spec, extra, words):
    assignment = LOOPING.replace("88],),", f"88],),\n({extra},),")
    assignment = assignment.replace("result = 0", "result = 0; xs = [] if xs and xs[0] < 0 else xs")
    assert words in only(findings(spec, assignment), "warning", "assignment.py", 14)


def test_a_trivial_input_of_one_spec_is_reported_there():
    spec = SLICING.replace('"n^2"', '"n^2", inputs=[\n([31, 52, 47, 88],),\n([9],)]')
    assert "too small" in only(findings(spec), "warning", "specs/one.py", 4)


def test_a_spec_that_is_part_of_another():
    found = findings(SLICING + spec_of("observe(xs[2:])"))
    assert "other and slicing overlap" in only(found, "warning", "specs/one.py", 7)


def test_an_example_that_matches_two_specs():
    found = findings(SLICING + spec_of("observe_call('slice', xs[1:])"), **{EXAMPLE: SLICES})
    assert "slicing and other overlap" in only(found, "warning", EXAMPLE, 2)


def test_an_overlap_that_unless_settles():
    other = spec_of("observe(xs[2:])", "inefficient('x', unless=['slicing'])")
    assert findings(SLICING + other, **{EXAMPLE: SLICES}) == ()


def test_an_example_that_loses_its_strategy_to_unless():
    slicing = SLICING.replace('"n^2"', '"n^2", unless=["other"]')
    found = findings(slicing + spec_of("observe_call('slice', xs[1:])"), **{EXAMPLE: SLICES})
    assert (found[0].severity, found[0].file) == ("error", EXAMPLE)
    assert "the advice of other" in found[0].message


def test_examples_of_a_strategy_that_does_not_exist():
    message = only(findings(**{"examples/slice/a.py": SLICES}), "error", "examples/slice/a.py", 0)
    assert "Did you mean 'slicing'?" in message


def test_unfinished_feedback():
    found = findings(SLICING.replace("Slices copy.", "TODO: say why"))
    assert "unfinished" in only(found, "warning", "specs/one.py", 2)


def test_tests_that_a_constant_passes():
    found = findings(assignment=LOOPING.replace("return result", "return result > -1"))
    assert "`return True` passes" in only(found, "warning", "assignment.py", 10)


def test_a_bundle_that_cannot_judge_speed():
    assert "unknown" in only(findings(None, ASSIGNMENT), "warning", "assignment.py", 5)


@pytest.mark.parametrize(
    ("reference", "option", "warnings"),
    [
        ("sum(xs)", "", 0),
        ("[sum(xs)]", "compare=keys.any_order", 1),
        ("sum(xs)", "compare=keys.near", 0),
        ("[max(xs)]", "compare=keys.any_order", 0),
    ],
)
def test_a_comparison_must_allow_for_rounding(reference, option, warnings):
    assignment = f"""
        assignment = Assignment(
            function="f",
            reference=lambda xs: {reference},
            tests=[([1, 2],), ([7],)],
            worst_case=lambda n, rng: ([rng.random() for _ in range(n)],),
            {option}
        )
    """
    found = findings(None, assignment)
    assert ["as keys.near does" in finding.message for finding in found] == [True] * warnings
