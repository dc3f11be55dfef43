"""What an exercise is worth, and how marks are added and written."""

from collections.abc import Iterable
from typing import Final

from tracegrade.model.freezing import frozen

PLACES: Final = 2
"""Gradebooks keep two decimal places."""


@frozen
class Points:
    correct: float = 10
    efficient: float = 0

    @property
    def most(self) -> float:
        return added((self.correct, self.efficient))


def rounded(marks: float) -> float:
    """A whole number is an int, so that JSON and CSV show `10` and not `10.0`."""
    marks = round(marks, PLACES)
    return int(marks) if marks == int(marks) else marks


def share_of(most: float, share: float) -> float:
    """Rounding never makes up for a mistake: less than the whole share is less than `most`."""
    return rounded(most if share >= 1 else min(most * share, max(most - 10**-PLACES, 0)))


def added(marks: Iterable[float]) -> float:
    return rounded(sum(marks))
