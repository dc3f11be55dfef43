"""Moodle's offline grading worksheet, which is for one assignment.

    Identifier,"Full name","Email address",Status,Grade,"Maximum grade","Grade can be changed",...
    "Participant 101","Ann One",aone@example.org,"Submitted for grading",,10.00,Yes,...

The titles and the word before the number are in the teacher's language. The order is not: the
identifier comes first, and the grade just before its maximum, which is the same in every row.
"""

import re
from collections.abc import Sequence
from typing import Final

from tracegrade.teaching.gradebooks import moodle_words
from tracegrade.teaching.gradebooks.gradebook_parts import (
    Column,
    Entry,
    Gradebook,
    Header,
    IdKind,
    email_column,
    ids_in,
)
from tracegrade.teaching.gradebooks.spelling import is_number, squeezed
from tracegrade.teaching.gradebooks.spreadsheet import GradebookError, Row

_PARTICIPANT: Final = re.compile(r"\D+[0-9]+")
_NO: Final = frozenset(map(squeezed, moodle_words.NO))


def read_worksheet(header: Header) -> Gradebook | None:
    identifier = header.find(*moodle_words.IDENTIFIER) or 0
    body = [(i, row) for i, row in header.body() if _PARTICIPANT.fullmatch(row[identifier])]
    if not body or _PARTICIPANT.fullmatch(header.titles[identifier]):
        return None
    rows = [row for _, row in body]
    grade, maximum = header.find(*moodle_words.GRADE), header.find(*moodle_words.MAXIMUM)
    if grade is None or header.find(*moodle_words.IDENTIFIER) is None:
        is_header = body[0] == next(header.body())
        if not is_header or (maximum := _maximum_by_place(header, rows)) is None:
            return None
        grade = maximum - 1
    elif maximum is None and header.find(*moodle_words.SCALE) is not None:
        raise GradebookError(
            "This assignment is graded on a scale, and only points can be filled in. In its "
            "settings in Moodle, set the grade's type to Point, and download the worksheet again."
        )
    elif maximum is None and _maximum_by_place(header, rows) == grade + 1:
        maximum = grade + 1
    name = header.find(*moodle_words.FULL_NAME)
    email = email_column(rows)
    if name is None and identifier + 1 not in (email, grade) and email is not None:
        name = identifier + 1  # An anonymous worksheet has neither addresses nor names.
    ids: dict[IdKind, int | None] = {
        "number": header.find(*moodle_words.ID_NUMBER),
        "login": header.find(*moodle_words.USERNAME),
        "email": email,
    }
    can_change = header.find(*moodle_words.CAN_CHANGE)
    if maximum is None and can_change is None:
        return None  # Any list of marks can have the titles ID and Grade.
    flags = [can_change] if can_change is not None else [grade + 2, grade + 3]
    entries = [
        Entry(
            index,
            row[name] or row[identifier],
            {"participant": re.sub(r"\D", "", row[identifier]), **ids_in(row, ids)},
            is_locked=any(squeezed(row[flag]) in _NO for flag in flags),
        )
        for index, row in body
    ]
    title = header.titles[grade]
    column = Column(grade, title, title, next((row[maximum] for row in rows if row[maximum]), ""))
    kind = "Moodle grading worksheet"
    return Gradebook(kind, header.sheet, tuple(entries), (column,), is_for_one_assignment=True)


def _maximum_by_place(header: Header, rows: Sequence[Row]) -> int | None:
    """One number all the way down, after a column of marks and before a column of words."""
    for index in range(3, len(header.titles) - 1):
        maxima = {row[index] for row in rows}
        if (
            len(maxima) == 1
            and is_number(maxima.pop())
            and all(row[index - 1] in ("", "-") or is_number(row[index - 1]) for row in rows)
            and all(squeezed(row[index + 1]).isalpha() for row in rows)
        ):
            return index
    return None
