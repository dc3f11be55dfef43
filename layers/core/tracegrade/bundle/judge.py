"""An exercise's rule for whether an answer is right."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from tracegrade.model.shapes import Shape
from tracegrade.model.values import Snapshot, raised_names, thaw


@dataclass(frozen=True)
class Judge:
    compare: Callable[[Any, Any], object] | None = None
    """The teacher's `compare(expected, actual)`."""
    check: Callable[[Any, Any, Any], object] | None = None
    """The teacher's `check(arguments, expected, actual)`."""
    changed: tuple[int, ...] = ()
    """The arguments that the reference changes. What a program does to the others is its affair."""

    @property
    def option(self) -> str:
        """The option of the Assignment that decides, or nothing if equality does."""
        return "check" if self.check else "compare" if self.compare else ""

    def accepts(
        self, shape: Shape, arguments: Snapshot, expected: Snapshot, actual: Snapshot
    ) -> bool:
        """Only copies of plain data are compared, so an answer has no say in its own equality.

        It passes on whatever the teacher's function raises.
        """
        wanted, got = raised_names(expected), raised_names(actual)
        if wanted or got:
            return bool(wanted) and wanted[0] in got
        if self.check:
            given = thaw(arguments)
            return bool(
                self.check(given[0] if shape.script else given, thaw(expected), thaw(actual))
            )
        if self.compare:
            return bool(self.compare(thaw(expected), thaw(actual)))
        return bool(self._essence(shape, thaw(expected)) == self._essence(shape, thaw(actual)))

    def accepts_token(self, expected: str, actual: str) -> bool:
        """For pointing at a difference: one that `compare` lets pass is not the one to blame."""
        try:
            return bool(self.compare and self.compare(expected, actual))
        except Exception:  # It was written for whole outputs.
            return False

    def _essence(self, shape: Shape, answer: Any) -> object:
        if not (shape.answers_in_print or shape.changes):
            return answer
        after, printed = effects_in(shape, answer)
        return [after[index] for index in self.changed], printed.split()


def effects_in(shape: Shape, answer: Any) -> tuple[tuple[Any, ...], str]:
    """The arguments afterwards and the printed text, from a thawed answer that is made of these."""
    if not shape.changes:
        return (), answer
    return answer if shape.prints else (answer, "")
