"""From a verdict and a count of tests to marks. This is pure."""

from dataclasses import replace
from typing import Final

from tracegrade.grading.evidence import Evidence
from tracegrade.model.marks import Points, share_of
from tracegrade.model.result import PassCount, Result, Verdict

_WAITING: Final = "The marks for efficiency wait for your teacher."


def with_marks(result: Result, evidence: Evidence) -> Result:
    points = evidence.bundle.points
    passed, total = evidence.passed, evidence.bundle.test_count
    if result.verdict == "incorrect" and not evidence.flaw:  # It did not finish a traced input.
        passed -= 1
    tests = PassCount(passed=passed, total=total)
    is_waiting = result.verdict == "unknown" and points.efficient > 0
    return replace(
        result,
        tests=tests,
        score=_score(result.verdict, tests, points),
        max_score=points.most,
        notes=(*result.notes, _WAITING) if is_waiting else result.notes,
    )


def _score(verdict: Verdict, tests: PassCount, points: Points) -> float:
    if verdict == "efficient":
        return points.most
    if verdict in ("inefficient", "unknown"):
        return points.correct
    return share_of(points.correct, tests.passed / tests.total)
