"""A submission that has been read, and the error for one that cannot be."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cached_property
from typing import Final

from tracegrade.model.freezing import frozen
from tracegrade.model.shapes import Neighbour
from tracegrade.submission.limits import MAX_NOTES

_MAX_NAME: Final = 80


class SubmissionError(Exception):
    """The file cannot be graded. The message is for the student."""


@frozen
class Submission:
    """Python source whose lines end in `\\n`, and where in the student's file each line is."""

    source: str
    notes: tuple[str, ...] = ()
    cells: tuple[tuple[int, int], ...] = ()
    """For a notebook: `(first line in source, number in the notebook)` of each code cell."""
    modules: tuple[Neighbour, ...] = ()
    """The files that the main one imports, by rising first line."""
    files: tuple[str, ...] = ()
    """If there are `modules`: the printable name of the main file, and then of each of them."""
    is_script: bool = False
    fallbacks: tuple["Submission", ...] = ()
    """Other readings of the same file. If this one has a flaw, the first that has none counts."""
    may_be_slower: bool = False
    """This fallback lacks something that may have saved work, so it counts only if fast."""
    caveat: str = ""
    """To add to the message of a test that fails, because the student may not see it fail."""
    unfolded: tuple[tuple[int, int], ...] = ()
    """`(first line, lines)` in source of each cell that an export had put on a single line."""

    def where(self, line: int) -> str:
        """`line 5`, or `cell 3, line 2` in a notebook. Among several files, `a.py, line 5`."""
        file = self._file_index(line)
        name = f"{self.files[file]}, " if self.files else ""
        if file > 0:
            return f"{name}line {line - self.file_lines(line).start + 1}"
        if self.cells and line >= self.cells[0][0]:
            first, number = self.cell_of(line)
            return f"{name}cell {number}, line {line - first + 1}"
        added = 0
        for first, lines in self.unfolded:
            if first <= line < first + lines:
                return f"{name}line {line - first + 1} of the cell on line {first - added}"
            added += lines - 1 if first < line else 0
        return f"{name}line {line - added}"

    def cell_of(self, line: int) -> tuple[int, int]:
        """The one of `cells` that has this line of a notebook."""
        return self.cells[bisect_right(self.cells, line, key=lambda cell: cell[0]) - 1]

    def file_lines(self, line: int) -> range:
        """All the lines of the file that `line` is in."""
        starts = [1, *(module.first_line for module in self.modules), len(self._lines) + 1]
        file = self._file_index(line)
        return range(starts[file], starts[file + 1])

    def _file_index(self, line: int) -> int:
        return bisect_right(self.modules, line, key=lambda module: module.first_line)

    def text(self, line: int) -> str:
        """That line of the source, or nothing if there is no such line."""
        return self._lines[line - 1] if 1 <= line <= len(self._lines) else ""

    @cached_property
    def _lines(self) -> list[str]:
        # Not `splitlines`, which also breaks at form feeds and U+2028. Python does not.
        return self.source.split("\n")


def printable(path: str) -> str:
    """A file's name, which a student chose, made fit for a message."""
    name = "".join(c if c.isprintable() else "?" for c in path[-_MAX_NAME - 1 :])
    return name if len(name) <= _MAX_NAME else f"...{name}"


def quoted(path: str) -> str:
    return f"`{printable(path)}`"


def listed(items: Sequence[str], separator: str = ", ") -> str:
    """The first few `items` for a message, and a count of the rest."""
    rest = len(items) - MAX_NOTES
    return separator.join(items[:MAX_NOTES]) + (f" and {rest} more" if rest > 0 else "")
