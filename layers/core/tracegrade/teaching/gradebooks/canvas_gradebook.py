"""Canvas's gradebook export. Its titles are English in every language.

Student,ID,SIS User ID,SIS Login ID,Section,Anagram (12345),Current Score
,,,,,Manual Posting,
    Points Possible,,,,,10.00,(read only)
"One, Ann",101,s1,aone,A,7.50,75.00
"""

import re
from typing import Final

from tracegrade.teaching.gradebooks.gradebook_parts import (
    Column,
    Entry,
    Gradebook,
    Header,
    IdKind,
    ids_in,
    joined,
)
from tracegrade.teaching.gradebooks.spelling import is_number, squeezed
from tracegrade.teaching.gradebooks.spreadsheet import Row

_NAMES: Final = ("Student", "LastName", "FirstName")
_IDS: Final[dict[IdKind, str]] = {"canvas": "ID", "number": "SIS User ID", "login": "SIS Login ID"}
_DETAILS: Final = ("Integration ID", "Root Account", "Section")
_TOTAL: Final = re.compile(r"(?:Current|Final|Override) (?:Score|Points|Grade)", re.IGNORECASE)
_ASSIGNMENT_ID: Final = re.compile(r" ?\(\d+\)$")


def read_canvas(header: Header) -> Gradebook | None:
    names = [index for index in map(header.find, _NAMES) if index is not None]
    ids = {kind: header.find(title) for kind, title in _IDS.items()}
    if not names or ids["canvas"] is None:
        return None
    entries: list[Entry] = []
    maxima = Row((), "")
    for index, row in header.body():
        name = joined(row, names, ", ")
        if squeezed(name) == "pointspossible":
            maxima = row
        elif name or ids_in(row, ids):  # The row of posting policies has neither.
            entries.append(Entry(index, name, ids_in(row, ids)))
    taken = {*names, *ids.values(), *map(header.find, _DETAILS)}
    others = [
        Column(index, title, _ASSIGNMENT_ID.sub("", title), maxima[index])
        for index, title in enumerate(header.titles)
        if title and index not in taken and not _TOTAL.search(title)
    ]
    # A column of notes has neither an id nor a maximum.
    columns = [c for c in others if c.name != c.title or is_number(c.maximum)]
    return Gradebook("Canvas gradebook", header.sheet, tuple(entries), tuple(columns))
