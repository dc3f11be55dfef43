"""Small problems to be slow on, and the advice that a program gets on one."""

from functools import cache
from textwrap import dedent

from tracegrade.advice import hot_spots
from tracegrade.advice.diagnosing import diagnose
from tracegrade.advice.run_parts import Run
from tracegrade.bundle.loading import bundle_from_files
from tracegrade.grading.examining import examine

# Any answer will do, so a problem is only a shape of input and an order to meet.
ASSIGNMENT = """
from tracegrade import Assignment
assignment = Assignment(
    function="f",
    reference=lambda xs: {reference},
    tests=[({test},)],
    worst_case=lambda n, rng: ({worst},),
    check=lambda args, expected, actual: True,
)
"""
SHUFFLED = "rng.sample(range(9 * n), n)"
PROBLEMS = {
    "list": ("len([x for x in xs])", "[3, 1, 2]", SHUFFLED),
    "sort": ("len(sorted(xs))", "[3, 1, 2]", SHUFFLED),
    "text": ("len([c for c in xs])", "'ab'", "''.join(rng.choices('abcdefgh', k=n))"),
    "number": ("len([i for i in range(xs)])", "3", "n"),
    "formula": ("xs", "3", "n"),
}


@cache
def bundle(problem):
    reference, test, worst = PROBLEMS[problem]
    source = ASSIGNMENT.format(reference=reference, test=test, worst=worst)
    return bundle_from_files(problem, {"assignment.py": source.encode()})


@cache
def examined(problem, source):
    evidence = examine(dedent(source).lstrip("\n"), bundle(problem), None)
    assert evidence.flaw is None
    return evidence.assessment, evidence.submission


def spots(problem, source, forbidden=()):
    return hot_spots(*examined(problem, source), forbidden)


def slowdowns(problem, source):
    assessment, submission = examined(problem, source)
    return diagnose(Run(assessment, submission.source))


def remedies(problem, source):
    return [slowdown.reading.remedy for slowdown in slowdowns(problem, source)]


def looping(*body, before="pass", over="for i, x in enumerate(xs)"):
    """A function whose loop is on line 3, and whose `body` begins on line 4."""
    lines = ["def f(xs):", f" {before}", f" {over}:", *(f"  {line}" for line in body), " return 0"]
    return "\n".join(lines)
