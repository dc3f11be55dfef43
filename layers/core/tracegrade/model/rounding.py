"""Floats that differ only by rounding, because two right programs computed in different orders.

`without_rounding` gives an answer back with the reference's floats in place of those that are as
good. Whatever then still differs is a mistake, so judging and hinting need only `==`.
"""

import cmath
import math
import re
from collections import deque
from collections.abc import Iterable, Iterator
from typing import Any, Final

from tracegrade.model.values import Snapshot

_RELATIVE: Final = 1e-11
"""A float has 16 digits, and long sums lose three or four. A cent in millions is a mistake."""
_OF_THE_INPUT: Final = 1e-12
"""Where terms cancel, as in 0.1 + 0.2 - 0.3, what is left is a share of the terms."""
_OF_THE_ANSWERS: Final = 1e-6
"""Yet never more than this of 1, or of the largest answer: an exercise's may all be tiny."""

_FLOAT: Final = re.compile(
    r"(?<![\w.])(-?(?:\d++\.\d++(?:e[-+]?\d++)?|\d++e[-+]\d++))(?![\w]|\.\d)"
)
_NUMBER: Final = re.compile(r"\d++(?:\.\d++)?(?:[eE][-+]?\d++)?")
_SPACE: Final = re.compile(r"(\s++)")


def noise(arguments: Snapshot, answers: Iterable[Snapshot]) -> float:
    """How far apart two floats may be in one call, however near to zero they are."""
    terms = sum(_magnitudes(arguments)) or 1.0
    largest = 0.0
    for size in (size for answer in answers for size in _magnitudes(answer)):
        largest = min(max(largest, size), 1.0)
        if largest == 1.0:
            break
    return min(_OF_THE_INPUT * terms, _OF_THE_ANSWERS * (largest or 1.0))


def without_rounding(expected: Any, actual: Any, margin: float) -> Any:
    """For plain values. Where the reference has an integer, nothing but that number will do."""
    kind = type(expected)
    if kind in (float, complex):
        return expected if _is_close(expected, actual, margin) else actual
    if kind is not type(actual):
        return actual
    if kind in (list, tuple, deque):
        pairs = zip(expected, actual, strict=False)
        settled = [without_rounding(ours, theirs, margin) for ours, theirs in pairs]
        return kind(settled + [*actual][len(expected) :])
    if kind in (set, frozenset):
        twins = _twins(expected, actual, margin)
        return kind(twins.get(item, item) for item in actual)
    if kind is dict:
        twins = _twins(expected, actual, margin)
        entries = ((twins.get(key, key), value) for key, value in actual.items())
        return {key: without_rounding(expected.get(key), value, margin) for key, value in entries}
    return actual


def text_without_rounding(expected: str, actual: str, margin: float) -> str:
    """For printed text, token by token. A float may be part of one, as in `[0.3,` or `x=0.3`."""
    ours = iter(expected.split())
    return "".join(
        _token_without_rounding(next(ours, ""), piece, margin) if piece.strip() else piece
        for piece in _SPACE.split(actual)
    )


def _token_without_rounding(expected: str, actual: str, margin: float) -> str:
    if expected == actual:
        return actual
    ours, theirs = _FLOAT.split(expected), _FLOAT.split(actual)
    if ours[::2] != theirs[::2]:
        return actual
    pairs = zip(ours[1::2], theirs[1::2], strict=True)
    alike = (_is_written_alike(a, b) and _is_close(float(a), float(b), margin) for a, b in pairs)
    return expected if all(alike) else actual


def _is_written_alike(first: str, second: str) -> bool:
    """`0.5` for `0.50` is a fault of format. Both are as `print` writes them, or of one width."""
    if all(token == repr(float(token)) for token in (first, second)):
        return True
    return len(first.partition(".")[2]) == len(second.partition(".")[2])


def _is_close(expected: complex, actual: object, margin: float) -> bool:
    if type(actual) not in (int, float, type(expected)):
        return False
    assert isinstance(actual, int | float | complex)
    try:
        both_nan = cmath.isnan(expected) and cmath.isnan(actual)
        return both_nan or cmath.isclose(expected, actual, rel_tol=_RELATIVE, abs_tol=margin)
    except OverflowError:
        return False


def _twins(expected: Iterable[Any], actual: Iterable[Any], margin: float) -> dict[Any, Any]:
    """For the members of a set or the keys of a dict: the reference's for each that is as good."""
    try:
        ours, theirs = sorted({*expected} - {*actual}), sorted({*actual} - {*expected})
    except (TypeError, ArithmeticError):
        return {}
    return {b: without_rounding(a, b, margin) for a, b in zip(ours, theirs, strict=False)}


def _magnitudes(value: Snapshot) -> Iterator[float]:
    """Of the finite numbers in a value, and of those that are written in its text."""
    match value:
        case int():
            yield float(abs(value))
        case str():
            yield from filter(math.isfinite, map(float, _NUMBER.findall(value)))
        case ("bool" | "int", *_):  # No number, or too large for a float.
            pass
        case (_, *parts):
            for part in parts:
                yield from _magnitudes(part)
