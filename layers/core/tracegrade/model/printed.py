"""Where two printed texts first differ. They are read as tokens: whitespace only separates."""

from collections.abc import Callable, Iterator
from itertools import zip_longest
from typing import Final, NamedTuple

from tracegrade.model.showing import shorten

_MAX_TOKEN: Final = 60
_BEFORE_THE_DIFFERENCE: Final = 20


class Difference(NamedTuple):
    expected: str
    """The token as it is shown, in backticks. Empty if that text has ended."""
    actual: str
    expected_line: int
    actual_line: int
    item: int
    """The place of `actual` on its line, from 1."""


def first_difference(
    expected: str, actual: str, accepts: Callable[[str, str], bool] = str.__eq__
) -> Difference | None:
    pairs = zip_longest(_tokens(expected), _tokens(actual), fillvalue=("", 0, 0))
    for (ours, our_line, _), (theirs, their_line, item) in pairs:
        if ours != theirs and not accepts(ours, theirs):
            common = next((i for i, (a, b) in enumerate(zip_longest(ours, theirs)) if a != b), 0)
            start = common - _BEFORE_THE_DIFFERENCE if common >= _MAX_TOKEN - 10 else 0
            return Difference(
                _shown(ours, start), _shown(theirs, start), our_line, their_line, item
            )
    return None


def _tokens(text: str) -> Iterator[tuple[str, int, int]]:
    for number, line in enumerate(text.split("\n"), 1):
        for item, token in enumerate(line.split(), 1):
            yield token, number, item


def _shown(token: str, start: int) -> str:
    return token and f"`{'...' if start else ''}{shorten(token[start:], _MAX_TOKEN)}`"
