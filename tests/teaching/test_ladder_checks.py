"""`check` says how far each worst case goes, and warns when its inputs stop growing."""

from pathlib import Path

import pytest

from tests.shapes.exercises import load
from tracegrade import grade, load_bundle
from tracegrade.teaching.check import check_bundle, describe_ladders
from tracegrade.teaching.check.ladder_checks import check_ladders

FAULTS = Path(__file__).parents[1] / "faults" / "programs" / "growth"
COUNTS = "def f(n, *others): return sum(1 for _ in range(n))"
ADDS = "def f(xs, *others): return sum(xs)"
READS = "input()\nprint(sum(map(int, input().split())))"


def bundle(worst_case, solution, options=""):
    tests = {COUNTS: "[(1,), (2,)]", ADDS: "[([1],), ([],)]", READS: r"['1\n1\n', '1\n2\n']"}
    shape = "script=True" if solution == READS else "function='f'"
    numbers = r"def numbers(xs): return f'{len(xs)}\n' + ' '.join(map(str, xs))"
    return load(
        f"{shape}, tests={tests[solution]}, {options}\nworst_case={worst_case}",
        solution,
        above=f"from math import isqrt\n{numbers}",
    )


def warnings(solution, arguments, options=""):
    """By the arguments of each worst case that is warned of. The first is on line 6."""
    cases = "".join(f"\nlambda n, rng: {each}," for each in arguments)
    found = check_ladders(bundle(f"[{cases}]", solution, options))
    return {[*arguments][finding.line - 6]: finding.message for finding in found}


@pytest.mark.parametrize(
    ("solution", "advice"),
    [
        (
            COUNTS,
            {
                "(min(n, 64),)": "max_size=64.",
                "(min(3 * n, 100), 7)": "max_size=33.",
                "(min(n, 4),)": "Make the input's size follow n.",
            },
        ),
        (
            ADDS,
            {
                "([1] * min(n, 1000),)": "max_size=1000.",
                "(rng.sample(range(9 * n), min(n, 100)), 9 * n)": "max_size=100.",
                "([rng.random() for _ in range(500)],)": "the same input for every n",
            },
        ),
        (READS, {"numbers([rng.randint(1, n) for _ in range(min(n, 50))])": "max_size=50."}),
    ],
    ids=["a number", "a list", "a script"],
)
def test_inputs_that_stop_growing(solution, advice):
    found = warnings(solution, advice)
    for arguments, words in advice.items():
        assert words in found[arguments]


@pytest.mark.parametrize(
    ("solution", "arguments", "options"),
    [
        (COUNTS, ["(isqrt(n),)", "(min(n, 24),)"], "max_size=24,"),
        (COUNTS, ["(n, [*range(min(n, 10))])"], ""),
        (ADDS, ["([1] * n.bit_length(),)", "([n, n + 1, 2 * n],)"], ""),
    ],
    ids=["up to a limit", "one of two arguments", "in steps or by value"],
)
def test_inputs_that_grow_in_their_own_way(solution, arguments, options):
    assert warnings(solution, arguments, options) == {}


def test_each_worst_case_is_checked_and_described():
    cases = "[\nlambda n, rng: ([1] * n,),\nlambda n, rng: ([2] * min(n, 20),)]"
    both = bundle(cases, ADDS, "max_size=300,")
    (finding,) = check_bundle(both)
    assert (finding.line, "worst_case[1] stop" in finding.message) == (7, True)
    first, largest, second, _ = describe_ladders(both)
    assert first == (
        "worst_case[0]: the reference's growth is n. "
        "Answers are tested up to n = 256, within max_size=300."
    )
    assert largest.startswith("  Largest input: f([1, 1, ") and largest.endswith("<256 items>)")
    assert second.startswith("worst_case[1]: ")


def test_a_clamped_worst_case_is_told_its_limit():
    (finding,) = check_bundle(load_bundle(FAULTS / "clamped-worst-case-passes-everything"))
    assert "stop growing at n = 45" in finding.message
    assert "max_size=45." in finding.message


def test_a_teacher_sees_the_size_and_can_limit_it(tmp_path):
    folder = FAULTS / "input-beyond-stated-limit"
    said, largest = describe_ladders(load_bundle(folder))
    size = largest.removeprefix("  Largest input: ways(").removesuffix(")")
    assert f"up to n = {int(size):,}, and max_size= limits that" in said
    limited = (
        (folder / "assignment.py").read_text().replace("tests=tests", "tests=tests, max_size=45")
    )
    (tmp_path / "assignment.py").write_text(limited)
    assert "  Largest input: ways(45)" in describe_ladders(load_bundle(tmp_path))
    assert grade((folder / "program.py").read_bytes(), load_bundle(tmp_path)).verdict == "efficient"
