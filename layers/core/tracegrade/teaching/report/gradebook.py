"""Results as CSV, in which no student's text can become a formula."""

import csv
import io
from collections.abc import Callable, Iterable
from itertools import zip_longest
from typing import Final

from tracegrade.model.escaping import as_cell
from tracegrade.model.result import FLAWED, Result
from tracegrade.model.students import Student

COLUMNS: Final = (
    "file",
    "verdict",
    "correct",
    "strategy",
    "growth",
    "reference_growth",
    "needs_review",
    "message",
    "student",
    "student_id",
    "late",
    "score",
    "max_score",
)


def gradebook(results: Iterable[Result], students: Iterable[Student | None] = ()) -> bytes:
    """One row for each result, with its student if `students` has one in the same place.

    It starts with a byte-order mark, or Excel would misread names.
    """
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(COLUMNS)
    writer.writerows(map(as_cell, _row(*whose)) for whose in zip_longest(results, students))
    return text.getvalue().encode("utf-8-sig", "backslashreplace")


def _row(result: Result, student: Student | None) -> tuple[str, ...]:
    return (
        result.file,
        result.verdict,
        "0" if result.verdict in FLAWED else "1",
        _by_part(result, lambda r: r.strategies[0].name if r.strategies else ""),
        _by_part(result, lambda r: r.growth.growth_class if r.growth else ""),
        _by_part(result, lambda r: r.growth.reference_class if r.growth else ""),
        "1" if result.needs_review else "0",
        result.message,
        student.name if student else "",
        student.id if student else "",
        "" if student is None or student.late is None else str(int(student.late)),
        "" if result.score is None else str(result.score),
        "" if result.max_score is None else str(result.max_score),
    )


def _by_part(result: Result, cell: Callable[[Result], str]) -> str:
    """For a homework, `q1: n, q3: n^2`: a part that has no value is left out."""
    if not result.parts:
        return cell(result)
    return ", ".join(f"{part.part}: {cell(part)}" for part in result.parts if cell(part))
