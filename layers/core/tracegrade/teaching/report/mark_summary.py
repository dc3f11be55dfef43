"""How a class's marks are spread, and whose need a second look."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import mean, median
from typing import Final

from tracegrade.model.marks import rounded
from tracegrade.model.result import Result
from tracegrade.teaching.inbox import Program

BANDS: Final = (
    "Full marks",
    "75% or more",
    "50% to under 75%",
    "25% to under 50%",
    "Under 25%",
    "Zero",
)
LATE: Final = "Late"
WAITING: Final = "Marks wait for you"
UNMARKED: Final = "Stored without marks"


@dataclass(frozen=True)
class MarkSummary:
    count: int
    """Of the programs that have marks."""
    mean: float
    median: float
    most: float | None
    """None if a course's bundle changed its points. The mean and median are then percentages."""
    bands: dict[str, int]


def summarise_marks(results: Sequence[Result]) -> MarkSummary | None:
    marks = [(r.score, r.max_score) for r in results if r.score is not None and r.max_score]
    if not marks:
        return None
    maxima = {most for _, most in marks}
    most = maxima.pop() if len(maxima) == 1 else None
    scores = [score if most else 100 * score / own for score, own in marks]
    counts = Counter(_band(*mark) for mark in marks)
    bands = {band: counts[band] for band in BANDS if counts[band]}
    return MarkSummary(len(marks), rounded(mean(scores)), rounded(median(scores)), most, bands)


def is_waiting(whole: Result) -> bool:
    """Its efficiency is unknown, and there are marks for efficiency that it has not been given."""
    return any(
        result.verdict == "unknown" and (result.score or 0) < (result.max_score or 0)
        for result in whole.parts or (whole,)
    )


def standings_of(program: Program) -> list[str]:
    """What the page can filter it by."""
    result, standings = program.result, []
    if result.score is None:
        standings.append(UNMARKED)
    elif result.max_score:
        standings.append(_band(result.score, result.max_score))
    if is_waiting(result):
        standings.append(WAITING)
    if program.student and program.student.late:
        standings.append(LATE)
    return standings


def count_standings(programs: Sequence[Program]) -> dict[str, int]:
    counts = Counter(standing for program in programs for standing in standings_of(program))
    return {name: counts[name] for name in (*BANDS, WAITING, LATE, UNMARKED) if counts[name]}


def _band(score: float, most: float) -> str:
    if score <= 0:
        return BANDS[-1]
    quarters = min(int(4 * score / most), 4)
    return BANDS[4 - quarters]
