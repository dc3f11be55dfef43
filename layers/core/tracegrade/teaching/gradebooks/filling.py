"""Writing marks into a column, and noting each cell that a teacher should look at."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Final

from tracegrade.model.marks import share_of
from tracegrade.model.result import Result
from tracegrade.model.students import Student
from tracegrade.teaching.gradebooks.gradebook_parts import Column, Entry, Gradebook
from tracegrade.teaching.gradebooks.spelling import (
    is_ambiguous,
    is_number,
    read_number,
    write_number,
)
from tracegrade.teaching.gradebooks.spreadsheet import GradebookError

_EMPTY: Final = ("", "-")
"""Moodle writes a dash where there is no grade."""


@dataclass
class Filled:
    content: bytes = b""
    marked: list[Student] = field(default_factory=list)
    """Their cells now hold their marks."""
    replaced: dict[Student, tuple[str, str]] = field(default_factory=dict)
    """The different mark that was there, and the new one."""
    kept: dict[Student, str] = field(default_factory=dict)
    """What their cells say that is no mark, such as `EX`, or that they are locked."""


def maximum_of(gradebook: Gradebook, column: Column) -> float | None:
    """None if the file gives none. Canvas gives 0 for extra credit, which is as good as none."""
    if is_ambiguous(column.maximum) and not gradebook.shown_decimal_mark:
        raise GradebookError(
            f'The maximum of "{column.title}" is written {column.maximum}, which has either '
            "decimals or thousands. Give it with --max-score."
        )
    maximum = read_number(column.maximum, gradebook.decimal_mark)
    if maximum is None and column.maximum not in _EMPTY:
        raise GradebookError(
            f'The maximum of "{column.title}" is written "{column.maximum}", which is not a '
            "number. Give it with --max-score."
        )
    return maximum if maximum and maximum > 0 else None


def fill(
    gradebook: Gradebook,
    column: Column,
    maximum: float | None,
    rows: Mapping[Student, Entry],
    results: Mapping[Student, Result],
) -> Filled:
    """Marks are scaled to `maximum`. The cell of a student who has no mark is left alone."""
    filled, texts = Filled(), {}
    sheet, decimal_mark = gradebook.sheet, gradebook.decimal_mark
    cells = {entry: sheet.rows[entry.row][column.index] for entry in gradebook.entries}
    numbers = (t for t in (column.maximum, *cells.values()) if is_number(t))
    like = next(numbers, "")
    for student, entry in rows.items():
        mark = _scaled(results[student], maximum) if student in results else None
        if mark is None:
            continue
        before = read_number(cells[entry], decimal_mark)
        if before == mark:
            filled.marked.append(student)
        elif entry.is_locked:
            filled.kept[student] = "locked"
        elif before is None and cells[entry] not in _EMPTY:
            filled.kept[student] = cells[entry]
        else:
            filled.marked.append(student)
            texts[entry.row] = write_number(mark, decimal_mark, like)
            if before is not None:
                filled.replaced[student] = cells[entry], texts[entry.row]
    filled.content = sheet.with_cells(column.index, texts)
    return filled


def _scaled(result: Result, maximum: float | None) -> float | None:
    if result.score is None or not (maximum and result.max_score):
        return result.score
    return share_of(maximum, result.score / result.max_score)
