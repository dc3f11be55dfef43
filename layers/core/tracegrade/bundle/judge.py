"""An exercise's rule for whether an answer is right."""

from collections.abc import Callable
from typing import Any

from tracegrade.model.freezing import frozen
from tracegrade.model.rounding import text_without_rounding, without_rounding
from tracegrade.model.shapes import Shape
from tracegrade.model.values import Snapshot, raised_names, thaw, thaw_answer


@frozen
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
        self,
        shape: Shape,
        arguments: Snapshot,
        expected: Snapshot,
        actual: Snapshot,
        margin: float = 0.0,
    ) -> bool:
        """Only copies of plain data are compared, so an answer has no say in its own equality.

        It passes on whatever the teacher's function raises. `margin` is from `rounding.noise`.
        """
        wanted, got = raised_names(expected), raised_names(actual)
        if wanted or got:
            return bool(wanted) and wanted[0] in got
        ours, theirs = thaw(expected), thaw_answer(actual)
        if self.check:
            given = thaw(arguments)
            return bool(self.check(given[0] if shape.script else given, ours, theirs))
        if self.compare:
            return bool(self.compare(ours, theirs))
        essence = self._essence(shape, ours)
        return bool(
            essence == self._essence(shape, theirs)
            or essence == self._essence(shape, settled(shape, ours, theirs, margin))
        )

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


def settled(shape: Shape, expected: Any, actual: Any, margin: float) -> Any:
    """A thawed answer, with the reference's floats where its own differ only by rounding."""
    if not shape.answers_in_print:
        return without_rounding(expected, actual, margin)
    (ours, our_text), (theirs, their_text) = effects_in(shape, expected), effects_in(shape, actual)
    text = text_without_rounding(our_text, their_text, margin)
    return (without_rounding(ours, theirs, margin), text) if shape.changes else text


def effects_in(shape: Shape, answer: Any) -> tuple[tuple[Any, ...], str]:
    """The arguments afterwards and the printed text, from a thawed answer that is made of these."""
    if not shape.changes:
        return (), answer
    return answer if shape.prints else (answer, "")
