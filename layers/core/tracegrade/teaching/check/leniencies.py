"""Comparisons that a teacher may have meant in place of equality."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Final

from tracegrade import keys


@dataclass(frozen=True)
class Leniency:
    difference: str
    """How the answers that it lets pass differ from the reference's."""
    source: str
    """`accepts`, as the teacher would write it."""
    accepts: Callable[[Any, Any], bool]
    for_text: bool = False


def _sorted_twice(value: object) -> list[list[Any]]:
    """`sequence` refuses a range, which could be too long to sort."""
    return sorted(sorted(keys.sequence(item)) for item in keys.sequence(value))


# The strictest first.
LENIENCIES: Final = (
    Leniency(
        "in another type, such as a tuple for a list",
        "lambda a, b: keys.sequence(a) == keys.sequence(b)",
        lambda a, b: keys.sequence(a) == keys.sequence(b),
    ),
    Leniency("in another order", "keys.any_order", keys.any_order),
    Leniency(
        "in another order, also inside each item",
        "lambda a, b: sorted(map(sorted, a)) == sorted(map(sorted, b))",
        lambda a, b: _sorted_twice(a) == _sorted_twice(b),
    ),
    Leniency(
        "in other capitals",
        "lambda a, b: a.lower().split() == b.lower().split()",
        lambda a, b: a.lower().split() == b.lower().split(),
        for_text=True,
    ),
    Leniency(
        "in another order",
        "lambda a, b: sorted(a.split()) == sorted(b.split())",
        lambda a, b: sorted(a.split()) == sorted(b.split()),
        for_text=True,
    ),
)


def strictest_accepting(expected: object, actual: object, *, is_text: bool) -> Leniency | None:
    for leniency in LENIENCIES:
        with suppress(TypeError, AttributeError, RecursionError):  # A wrong answer can be anything.
            if leniency.for_text == is_text and leniency.accepts(expected, actual):
                return leniency
    return None
