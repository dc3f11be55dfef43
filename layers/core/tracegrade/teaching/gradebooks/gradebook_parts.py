"""An exported gradebook, whichever platform it is from: its students and its columns of marks."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from string import ascii_uppercase
from typing import Final, Literal
from unicodedata import normalize

from tracegrade.teaching.gradebooks.spelling import decimal_mark, exact_id, squeezed
from tracegrade.teaching.gradebooks.spreadsheet import Row, Sheet

IdKind = Literal["canvas", "participant", "number", "login", "email"]
"""`number` is the institution's own: Canvas's SIS User ID, and Moodle's ID number."""

_MAX_TITLE_ROWS: Final = 50


@dataclass(frozen=True, eq=False)
class Entry:
    """A student's row."""

    row: int
    name: str
    ids: Mapping[IdKind, str]
    is_locked: bool = False


@dataclass(frozen=True)
class Column:
    index: int
    title: str
    name: str
    """The assignment's name: the title without what the platform adds."""
    maximum: str = ""
    """As the file spells it. Empty if it does not say."""

    @property
    def letter(self) -> str:
        """What a spreadsheet calls it."""
        letters, number = "", self.index + 1
        while number:
            number, place = divmod(number - 1, len(ascii_uppercase))
            letters = ascii_uppercase[place] + letters
        return letters


@dataclass(frozen=True)
class Gradebook:
    kind: str
    """What to call it in a message."""
    sheet: Sheet
    entries: tuple[Entry, ...]
    columns: tuple[Column, ...]
    platforms_decimal_mark: str = ""
    """What the import will expect, where the titles' language tells."""
    is_for_one_assignment: bool = False

    @cached_property
    def shown_decimal_mark(self) -> str | None:
        """None if no maximum, mark or total shows it."""
        first = min((column.index for column in self.columns), default=0)
        rows = (self.sheet.rows[entry.row] for entry in self.entries)
        maxima = (column.maximum for column in self.columns)
        marks = (cell for row in rows for cell in row.cells[first:])
        return decimal_mark(maxima) or decimal_mark(marks)

    @property
    def decimal_mark(self) -> str:
        """Spreadsheets separate with semicolons in the countries that write decimal commas."""
        by_separator = "," if self.sheet.separator == ";" else "."
        return self.shown_decimal_mark or self.platforms_decimal_mark or by_separator


class Header:
    """A row that may hold the titles, with the rows under it."""

    def __init__(self, sheet: Sheet, index: int) -> None:
        self.sheet = sheet
        self.titles = [
            " ".join(normalize("NFKC", cell).split()) for cell in sheet.rows[index].cells
        ]
        self._index = index
        self._squeezed = [*map(squeezed, self.titles)]

    def find(self, *titles: str) -> int | None:
        """The column of the first of these titles that it has."""
        found = (title for title in map(squeezed, titles) if title in self._squeezed)
        return next(map(self._squeezed.index, found), None)

    def body(self) -> Iterator[tuple[int, Row]]:
        """Without empty rows, remarks of a single cell, and repeats of the header."""
        own = self.sheet.rows[self._index]
        for index in range(self._index + 1, len(self.sheet.rows)):
            row = self.sheet.rows[index]
            filled = filter(None, (row[column] for column in range(len(row.typed))))
            if row.typed != own.typed and len([*islice(filled, 2)]) == 2:
                yield index, row


def possible_headers(sheet: Sheet) -> Iterator[Header]:
    filled = (index for index, row in enumerate(sheet.rows) if any(row.cells))
    for index in islice(filled, _MAX_TITLE_ROWS):
        if sum(map(bool, sheet.rows[index].cells)) >= 2:
            yield Header(sheet, index)


def ids_in(row: Row, columns: Mapping[IdKind, int | None]) -> dict[IdKind, str]:
    return {kind: row[index] for kind, index in columns.items() if exact_id(row[index])}


def joined(row: Row, columns: Iterable[int | None], between: str) -> str:
    return between.join(filter(None, (row[index] for index in columns)))


def email_column(rows: Sequence[Row]) -> int | None:
    """By what it holds, so in any language."""
    for index in range(len(rows[0].typed) if rows else 0):
        cells = [row[index] for row in rows if row[index]]
        if cells and all("@" in cell and " " not in cell for cell in cells):
            return index
    return None
