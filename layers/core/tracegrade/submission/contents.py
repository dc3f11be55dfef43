"""A submission that has been read, and the error for one that cannot be."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from tracegrade.model.shapes import Neighbour
from tracegrade.submission.limits import MAX_NOTES


class SubmissionError(Exception):
    """The file cannot be graded. The message is for the student."""


@dataclass(frozen=True)
class Submission:
    """Python source whose lines end in `\\n`, and where in the student's file each line is."""

    source: str
    notes: tuple[str, ...] = ()
    cells: tuple[tuple[int, int], ...] = ()
    """For a notebook: `(first line in source, number in the notebook)` of each code cell."""
    modules: tuple[Neighbour, ...] = ()
    """The files that the main one imports, by rising first line."""
    neighbours: frozenset[str] = frozenset()
    """For a zip: the names by which its Python files and their folders would be imported."""

    def where(self, line: int) -> str:
        """`line 5`, or `cell 3, line 2` in a notebook."""
        index = bisect_right(self.cells, line, key=lambda cell: cell[0]) - 1
        if index < 0:
            return f"line {line}"
        first, number = self.cells[index]
        return f"cell {number}, line {line - first + 1}"

    def text(self, line: int) -> str:
        """That line of the source, or nothing if there is no such line."""
        return self._lines[line - 1] if 1 <= line <= len(self._lines) else ""

    @cached_property
    def _lines(self) -> list[str]:
        # Not `splitlines`, which also breaks at form feeds and U+2028. Python does not.
        return self.source.split("\n")


def listed(items: Sequence[str], separator: str = ", ") -> str:
    """The first few `items` for a message, and a count of the rest."""
    rest = len(items) - MAX_NOTES
    return separator.join(items[:MAX_NOTES]) + (f" and {rest} more" if rest > 0 else "")
