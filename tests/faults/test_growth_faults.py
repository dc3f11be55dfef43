"""Each kind of wrong verdict on growth: the input that showed it, and others of its kind."""

from functools import cache
from pathlib import Path

import pytest

from tests.growth.test_assessment import SHUFFLED, TOTAL, bundle
from tracegrade import BundleError, grade, load_bundle
from tracegrade.bundle.loading import bundle_from_files

FAULTS = Path(__file__).parent / "programs" / "growth"
ANAGRAM = Path(__file__).parents[2] / "assignments" / "anagram"
COUNTING = "def f(n):\n    return sum(range(n + 1))\n"


@cache
def bundle_of(kind, *change):
    path = FAULTS / kind / "assignment.py"
    if not path.exists():
        return load_bundle(ANAGRAM)
    text = path.read_text()
    if change:
        assert change[0] in text
        text = text.replace(*change)
    return bundle_from_files(kind, {"assignment.py": text.encode()})


def program(kind):
    return (FAULTS / kind / "program.py").read_text()


def graded(kind, *change):
    return grade(program(kind), bundle_of(kind, *change))


def classes(result):
    return result.verdict, result.growth.growth_class, result.growth.reference_class


def test_a_comment_changes_nothing():
    kind = "comment-changes-verdict"
    result = graded(kind)
    assert (result.verdict, result.growth.rule) == ("inefficient", "pulls away")
    assert result == grade(program(kind).partition("#")[0], bundle_of(kind))


def test_a_program_is_judged_on_its_worst_shape():
    kind, anagrams = "one-worst-case-shape", "lambda n, rng: (['ab'] * n,)"
    assert graded(kind).verdict == "efficient"
    for shapes in (f"[worst_case, {anagrams}]", f"({anagrams}, worst_case)"):
        result = graded(kind, "=worst_case", f"={shapes}")
        assert (*classes(result), result.growth.hot_lines) == ("inefficient", "n^2", "n", (5,))


def shapes(worst_case):
    source = f"from tracegrade import Assignment\n{TOTAL}"
    source += f"assignment = Assignment(function='f', reference=f, tests=[([1],)], {worst_case})"
    return bundle_from_files("shapes", {"assignment.py": source.encode()})


def test_answers_are_checked_on_every_shape():
    both = shapes(f"worst_case=[lambda n, rng: {SHUFFLED}, lambda n, rng: ([-1] * n,)]")
    assert grade("def f(xs):\n    return abs(sum(xs))\n", both).verdict == "incorrect"
    assert grade(TOTAL, both).verdict == "efficient"


@pytest.mark.parametrize(
    ("option", "words"),
    [
        ("worst_case=[]", "a list of 1 to 4, not of 0"),
        ("worst_case=[lambda n, rng: ([n],)] * 5", "not of 5"),
        ("worst_case=[lambda n, rng: ([n],), 3]", "takes a function of"),
        ("worst_case=[lambda n, rng: ([n],), lambda n, rng: 1 / 0]", r"worst_case\[1\] raised"),
        ("judge_memory=True", "needs a worst_case="),
        ("judge_memory='yes'", "True or False"),
    ],
)
def test_a_mistake_in_the_options(option, words):
    with pytest.raises(BundleError, match=words):
        shapes(option)


def test_nothing_beyond_a_stated_limit_is_run():
    kind = "input-beyond-stated-limit"
    result = graded(kind, "=worst_case", "=worst_case, max_size=45")
    assert (result.verdict, result.growth.points[-1][0]) == ("efficient", 45)


def test_inputs_that_stop_growing_are_measured_as_far_as_they_grow():
    result = graded("clamped-worst-case-passes-everything")
    assert (*classes(result), result.growth.points[-1][0]) == ("inefficient", "n^2", "n", 45)


def test_a_stepped_grid_is_linear():
    assert classes(graded("stepped-sizes-misfit-reference")) == ("efficient", "n", "n")


@pytest.mark.parametrize(
    "length", ["round(n ** (1 / 3)) ** 3", "n // 24 * 24 + 1", "3 ** (len(bin(n)) * 5 // 8 - 1)"]
)
def test_other_steps_misfit_nothing(length):
    result = grade(TOTAL, bundle(TOTAL, f"(rng.choices(range(99), k={length}),)"))
    assert classes(result) == ("efficient", "n", "n")


def test_an_exponential_search_is_called_so():
    assert classes(graded("exponential-reported-as-quadratic")) == (
        "inefficient",
        "exponential",
        "n",
    )


@pytest.mark.parametrize(("ways", "step"), [(2, 4), (3, 7), (6, 13)])
def test_so_is_one_that_branches_only_every_few_items(ways, step):
    source = (
        f"def f(n):\n    for _ in range({ways} ** (n // {step})): pass\n    return n * (n + 1) // 2"
    )
    assert classes(grade(source, bundle(COUNTING, "(n,)", "(5,)")))[1] == "exponential"


def test_a_search_that_ends_at_once_is_not_called_constant():
    kind = "program-stops-early-called-efficient"
    result = graded(kind)
    assert (result.verdict, result.growth) == ("unknown", None)
    assert "stays the same" not in result.message
    assert "line 2 end at once" in result.notes[0]


def test_another_shape_can_judge_such_a_search():
    kind = "program-stops-early-called-efficient"
    both = "=worst_case", "=[worst_case, lambda n, rng: ('b' + 'a' * n, ['a', 'aa'])]"
    assert graded(kind, *both).verdict == "inefficient"
    remembering = program(kind).replace("    def", "    @__import__('functools').cache\n    def")
    assert grade(remembering, bundle_of(kind, *both)).verdict == "efficient"


@pytest.mark.parametrize(
    ("body", "verdict"),
    [
        ("for x in xs:\n        if x == 0: return True\n    return False", "unknown"),
        ("i = 0\n    while i < len(xs) and xs[i]: i += 1\n    return i < len(xs)", "unknown"),
        ("return 0 in xs", "unknown"),
        ("return not all(xs)", "unknown"),
        ("return xs[0] == 0", "efficient"),
        ("for i in range(3):\n        if xs[0] == i: return not i\n    return False", "efficient"),
        ("while False: pass\n    return xs[0] == 0\n    while xs: pass", "efficient"),
    ],
)
def test_only_a_loop_that_can_stop_early_is_doubted(body, verdict):
    problem = bundle("def f(xs):\n    return min(xs) == 0\n", "(list(range(n)),)")
    assert grade(f"def f(xs):\n    {body}\n", problem).verdict == verdict


@pytest.mark.parametrize(
    ("first", "verdict"),
    [
        ("if type(n) not in (int, float): raise TypeError", "efficient"),
        ("if n < 0: return f(-n)", "efficient"),
        ("while n < 0: n += 1", "efficient"),
        ("for d in range(1, n + 1):\n        if n % d == 0: break", "unknown"),
    ],
)
def test_beside_a_formula_only_a_loop_that_ran_is_doubted(first, verdict):
    source = f"def f(n):\n    {first}\n    return n * (n + 1) // 2\n"
    assert grade(source, bundle(COUNTING, "(n,)", "(5,)")).verdict == verdict


def test_a_huge_constant_is_said_plainly():
    result = graded("huge-constant-praised")
    n, work = result.growth.points[-1]
    assert work > 1000 * dict(result.growth.reference_points)[n]
    assert f"But at n = {n}, yours does about 2,400 times as much work" in result.message
    assert "line 5" in result.message
    assert "efficient" not in result.message
    assert result.growth.hot_lines[0] == 5


@pytest.mark.parametrize(("passes", "is_said"), [(40, False), (60, True), (20_000, True)])
def test_from_about_fifty_times_the_work(passes, is_said):
    source = f"def f(xs):\n    for x in xs:\n        [0] * {passes}\n    return sum(xs)\n"
    result = grade(source, bundle(TOTAL))
    assert classes(result) == ("efficient", "n", "n")
    assert ("times as much work, above all on line 3" in result.message) == is_said
    assert result.growth.hot_lines == ((3,) if is_said else ())


def test_moving_memory_is_not_counted_out_as_work():
    result = graded("memory-move-called-slow")
    assert "only moves items in memory" in result.message
    assert "times as much work" not in result.message


@pytest.mark.parametrize(
    ("step", "only_moves"),
    [
        ("total += xs.pop(0)", True),
        ("total += xs[0]; del xs[0]", True),
        ("total += xs[0]; xs = xs[1:]", True),
        ("total += xs.pop(xs.index(max(xs)))", False),
    ],
)
def test_other_ways_to_move_memory(step, only_moves):
    source = f"def f(xs):\n    total = 0\n    while xs:\n        {step}\n    return total\n"
    result = grade(source, bundle(TOTAL))
    assert result.verdict == "inefficient"
    assert ("times as much work" not in result.message) == only_moves
