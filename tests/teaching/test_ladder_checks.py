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


@pytest.mark.parametrize(
    ("arguments", "solution", "words"),
    [
        ("(min(n, 64),)", COUNTS, "max_size=64."),
        ("(min(3 * n, 100), 7)", COUNTS, "max_size=33."),
        ("([1] * min(n, 1000),)", ADDS, "max_size=1000."),
        ("(rng.sample(range(9 * n), min(n, 100)), 9 * n)", ADDS, "max_size=100."),
        ("numbers([rng.randint(1, n) for _ in range(min(n, 50))])", READS, "max_size=50."),
        ("(min(n, 4),)", COUNTS, "Make the input's size follow n."),
        ("([rng.random() for _ in range(500)],)", ADDS, "the same input for every n"),
    ],
)
def test_inputs_that_stop_growing(arguments, solution, words):
    (finding,) = check_ladders(bundle(f"lambda n, rng: {arguments}", solution))
    assert (finding.severity, finding.file, finding.line) == ("warning", "assignment.py", 5)
    assert words in finding.message


@pytest.mark.parametrize(
    ("arguments", "solution", "options"),
    [
        ("(isqrt(n),)", COUNTS, "max_size=24,"),
        ("([1] * n.bit_length(),)", ADDS, ""),
        ("(n, [*range(min(n, 10))])", COUNTS, ""),
        ("([n, n + 1, 2 * n],)", ADDS, ""),
        ("(min(n, 45),)", COUNTS, "max_size=45,"),
    ],
)
def test_inputs_that_grow_in_their_own_way(arguments, solution, options):
    assert [*check_ladders(bundle(f"lambda n, rng: {arguments}", solution, options))] == []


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
