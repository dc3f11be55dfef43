"""Keys and equalities for values that students store in different ways.

A key takes one value and returns its normal form: `observe(counts, key=keys.tally)`. An equality
takes the teacher's value and the student's: `observe(mean, equal=keys.near)`, or
`Assignment(compare=keys.any_order)`. Each raises TypeError for a value of the wrong shape, which
the grader takes as "not equal". None of them confuses `True` with `1`.
"""

import math
from collections import Counter, deque
from collections.abc import Callable, Hashable, Iterable, Mapping
from numbers import Number
from typing import Any, Final

from tracegrade.model.objects import Node, Opaque
from tracegrade.model.values import VIEWS

__all__ = [
    "any_order",
    "letter_tally",
    "letters",
    "multiset",
    "near",
    "numbers_within",
    "sequence",
    "tally",
    "within",
    "without",
]

_SEQUENCES: Final = (str, list, tuple, deque)
_SETS: Final = (set, frozenset)
_VIEWS: Final = ("dict_keys", "dict_values", "dict_items")
_PLAIN: Final = frozenset({int, str, float, type(None)})
_ALPHABET: Final = 26
_ASCII: Final = 128


def sequence(value: Any) -> tuple[Any, ...]:
    """A string, list, tuple or deque as its items in order: `"ab"` is `["a", "b"]`."""
    if not isinstance(value, _SEQUENCES):
        raise TypeError(f"expected a string, list, tuple or deque, not {_kind(value)}")
    return _frozen_items(value)


def without(*fillers: Any) -> Callable[[Any], tuple[Any, ...]]:
    """A key like `sequence` that skips the items which mark a used place: `without(None, -1)`."""
    skipped = frozenset(_frozen_items(fillers))
    return lambda value: tuple(item for item in sequence(value) if item not in skipped)


def letters(value: Any) -> str:
    """The letters of a sequence, in order, whatever fills its other places: `["a", None, "b"]`."""
    items = sequence(value)
    return "".join([i for i in items if type(i) is str and len(i) == 1 and i.isalpha()])


def multiset(value: Any) -> frozenset[tuple[Any, int]]:
    """The items of a sequence or set and how often each occurs, in no order."""
    if isinstance(value, Opaque) and value.kind.removeprefix("o") in _VIEWS:
        value = value.parts
    items = _frozen_items(value) if isinstance(value, _SETS + VIEWS) else sequence(value)
    return frozenset(Counter(items).items())


def tally(value: Any) -> frozenset[tuple[Any, Any]]:
    """A dict, Counter or list as its entries that are not zero: `[0, 2, 0]` is `{1: 2}`."""
    if isinstance(value, Mapping):
        entries: Iterable[tuple[Any, Any]] = value.items()
    elif isinstance(value, list | tuple):
        entries = enumerate(value)
    else:
        raise TypeError(f"expected a dict or a list of counts, not {_kind(value)}")
    return frozenset((_freeze(item), _freeze(count)) for item, count in entries if count != 0)


def letter_tally(value: Any) -> frozenset[tuple[str, Any]]:
    """Like `tally`, whether a letter is stored as `"b"`, `ord("b")` or its place `1`."""
    first = 0
    if isinstance(value, list | tuple) and len(value) < _ASCII:
        first = ord("a") if len(value) < ord("A") else 0
    elif isinstance(value, Mapping) and all(type(k) is int and k < _ALPHABET for k in value):
        first = ord("a")
    return frozenset(
        (str.lower(chr(first + item) if type(item) is int else item), count)
        for item, count in tally(value)
    )


def any_order(expected: Any, actual: Any) -> bool:
    """The same items, as often, in any order."""
    return isinstance(expected, str) == isinstance(actual, str) and (
        multiset(expected) == multiset(actual)
    )


def near(expected: Any, actual: Any) -> bool:
    """Equal but for rounding errors, also inside lists, tuples and the values of dicts."""
    return _close(expected, actual, 1e-9)


def within(tolerance: float) -> Callable[[Any, Any], bool]:
    """An equality like `near` for numbers that may differ by up to `tolerance`."""
    if isinstance(tolerance, bool) or not isinstance(tolerance, int | float) or tolerance < 0:
        raise TypeError("within takes a tolerance of zero or more, such as within(0.01)")
    return lambda expected, actual: _close(expected, actual, tolerance)


def numbers_within(tolerance: float) -> Callable[[str, str], bool]:
    """An equality for printed text: token by token, where numbers may differ as in `within`."""
    close = within(tolerance)

    def same(expected: str, actual: str) -> bool:
        try:
            return expected == actual or close(float(expected), float(actual))
        except ValueError:
            return False

    def equal(expected: str, actual: str) -> bool:
        ours, theirs = str.split(expected), str.split(actual)
        return len(ours) == len(theirs) and all(map(same, ours, theirs))

    return equal


def _close(expected: Any, actual: Any, tolerance: float) -> bool:
    pair = (expected, actual)
    if all(isinstance(value, (list, tuple, *VIEWS)) for value in pair):
        return len(expected) == len(actual) and all(
            _close(e, a, tolerance) for e, a in zip(expected, actual, strict=True)
        )
    if all(isinstance(value, Mapping) for value in pair):
        return expected.keys() == actual.keys() and all(
            _close(expected[key], actual[key], tolerance) for key in expected
        )
    if all(type(value) is int for value in pair):  # Integers have no rounding errors.
        return bool(abs(expected - actual) <= tolerance)
    if all(isinstance(value, Number) and not isinstance(value, bool | complex) for value in pair):
        both_nan = math.isnan(expected) and math.isnan(actual)
        return both_nan or math.isclose(expected, actual, rel_tol=1e-9, abs_tol=tolerance)
    return _freeze(expected) == _freeze(actual)


def _frozen_items(items: Any) -> tuple[Any, ...]:
    if type(items) is str or _PLAIN.issuperset(map(type, items)):
        return tuple(items)
    return tuple(map(_freeze, items))


def _freeze(value: Any) -> Hashable:
    """A hashable form in which lists are tuples, and bools differ from numbers."""
    if type(value) in _PLAIN:
        return value  # type: ignore[no-any-return]
    if type(value) is bool:
        return (bool, value)
    if isinstance(value, _SEQUENCES + VIEWS):
        return _frozen_items(value)
    if isinstance(value, _SETS):
        return frozenset(_frozen_items(value))
    if isinstance(value, Mapping):
        return (dict, frozenset(_frozen_items(value.items())))
    if isinstance(value, Opaque) and not isinstance(value, Node):
        return (Opaque, value.kind, _frozen_items(value.parts))
    return value  # type: ignore[no-any-return]


def _kind(value: object) -> str:
    return value.kind if isinstance(value, Opaque) else type(value).__name__
