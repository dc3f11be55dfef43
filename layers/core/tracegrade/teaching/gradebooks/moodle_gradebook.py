"""The plain-text export of Moodle's gradebook. It does not say what an assignment is worth.

    "First name","Last name","ID number","Email address","Assignment: Anagram (Real)",...
    Ann,One,s1,aone@example.org,-,...

An assignment can have several columns: points, a percentage, a letter and feedback, in that order.
"""

import re
from collections import Counter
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
    joined,
)
from tracegrade.teaching.gradebooks.spelling import squeezed, words
from tracegrade.teaching.gradebooks.spreadsheet import GradebookError, Row

_ITEM: Final = re.compile(r"(?P<name>.+) \((?P<form>[^()]+)\)")


def read_moodle(header: Header) -> Gradebook | None:
    items = {i: found for i, title in enumerate(header.titles) if (found := _ITEM.fullmatch(title))}
    if (points := _form_of_points([*items.values()])) is None:
        return None
    body = [*header.body()]
    rows = [row for _, row in body]
    email = header.find(*moodle_words.EMAIL)
    ids: dict[IdKind, int | None] = {
        "number": header.find(*moodle_words.ID_NUMBER),
        "login": header.find(*moodle_words.USERNAME),
        "email": email_column(rows) if email is None else email,
    }
    if not rows or all(index is None for index in ids.values()):
        return None
    names = [header.find(*moodle_words.FIRST_NAME), header.find(*moodle_words.LAST_NAME)]
    if None in names:
        names = [index for index in (0, 1) if index not in (*ids.values(), *items)]
    entries = [Entry(index, joined(row, names, " "), ids_in(row, ids)) for index, row in body]
    columns = [
        Column(index, item[0], item["name"].partition(":")[2].strip() or item["name"])
        for index, item in items.items()
        if squeezed(item["form"]) == points
        and not _is_total(item["name"])
        and not _has_percentages(rows, index)
    ]
    mark = "" if header.find("First name") is None else "."
    return Gradebook("Moodle gradebook", header.sheet, tuple(entries), tuple(columns), mark)


def _form_of_points(items: Sequence[re.Match[str]]) -> str | None:
    """In an unknown language only activities tell: `Last modified (grade)` has brackets too."""
    forms = {squeezed(item["form"]) for item in items}
    for form in map(squeezed, moodle_words.POINTS):
        if form in forms:
            return form
    counts = Counter(squeezed(item["form"]) for item in items if ":" in item["name"])
    if not counts:
        return None
    ((commonest, _),) = counts.most_common(1)
    if commonest in map(squeezed, moodle_words.NOT_POINTS):
        raise GradebookError(
            'It has no column of points. Export it again, with "Real" among the display types.'
        )
    return commonest


def _is_total(name: str) -> bool:
    """An activity has its kind and a colon in front, and may well be called `Running total`."""
    return ":" not in name and any(word in moodle_words.TOTAL for word in words(name))


def _has_percentages(rows: Sequence[Row], index: int) -> bool:
    return any(row[index].endswith("%") for row in rows)
