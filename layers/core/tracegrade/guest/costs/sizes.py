"""How large a value is, found without calling anything that the program defines."""

from array import array
from collections import deque
from collections.abc import Callable
from types import GeneratorType, WrapperDescriptorType
from typing import Any, Final

from tracegrade.model.objects import members_of
from tracegrade.model.values import VIEWS

CONTAINERS: Final[tuple[Any, ...]] = (
    *(list, tuple, str, dict, set, frozenset, deque, bytes, bytearray, array, range),
    *VIEWS,
)
TEXTS: Final = (str, bytes, bytearray)
SHORT_TEXT: Final = 8
"""Characters that come free, or the digits of a counter would pass for a factor of log n."""
# Stands for the length of a range that is too long for `len`.
_ENDLESS: Final = 1 << 62

_lengths: dict[type, Callable[[Any], int] | None] = {}


def _length_of(kind: type) -> Callable[[Any], int] | None:
    base = next((base for base in CONTAINERS if issubclass(kind, base)), None)
    if base is None:
        _lengths[kind] = None
    else:  # A subclass's own `__len__` is the program's code, which must not run here.
        _lengths[kind] = len if base is kind else base.__len__
    return _lengths[kind]


def is_container(value: object) -> bool:
    kind = type(value)
    return (_lengths[kind] if kind in _lengths else _length_of(kind)) is not None


def size(value: object) -> int:
    """The length of a built-in container or of a subclass of one, and otherwise 0."""
    kind = type(value)
    if kind is list or kind is str:
        return len(value)  # type: ignore[arg-type]
    length = _lengths[kind] if kind in _lengths else _length_of(kind)
    try:
        return length(value) if length else 0
    except OverflowError:
        return _ENDLESS


def deep_size(value: Any, depth: int = 4) -> int:
    """The items of a container and of those inside it, judging all items by the first."""
    items = size(value)
    if items and depth and type(value) in (list, tuple, dict):
        first = next(iter(value.values() if type(value) is dict else value))
        return items * max(1, deep_size(first, depth - 1))
    return items


def is_hidden_iterator(value: object) -> bool:
    """Whether consuming it takes steps that no hook of the program's own would count."""
    kind = type(value)
    if kind is GeneratorType:
        return not value.gi_code.co_filename.startswith("<")  # type: ignore[attr-defined]
    return type(members_of(kind).get("__next__")) is WrapperDescriptorType


def long_text(text: object, pieces: int = 1) -> int:
    """The characters of a text, beyond the few that each of its pieces gets free."""
    return max(0, size(text) - SHORT_TEXT * pieces)


def whole(value: Any) -> int:
    """An operand as a plain int. Raises TypeError sooner than call the program's `__index__`."""
    return int.__index__(value)


def span(sequence: object, *bounds: object) -> range:
    """The indexes that the slice `start:stop:step` selects."""
    start, stop, step = [None if b is None else whole(b) for b in (*bounds, None, None, None)[:3]]
    return range(size(sequence))[start:stop:step]


def digits(value: object) -> int:
    """The 30-bit digits that CPython stores an integer in."""
    return value.bit_length() // 30 + 1 if type(value) is int else 1


def log(items: int) -> int:
    return items.bit_length()
