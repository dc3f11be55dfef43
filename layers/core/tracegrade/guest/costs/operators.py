"""What operators, slices and unpacking cost, which depends on the types of their operands."""

from collections import Counter, deque
from typing import Any, Final

from tracegrade.guest.costs.rules import Rule, constant, costs, costs_after, reads, reads_until_done
from tracegrade.guest.costs.sizes import (
    TEXTS,
    deep_size,
    digits,
    is_container,
    is_hidden_iterator,
    long_text,
    size,
    span,
)
from tracegrade.model.values import VALUE_VIEWS

Cost = tuple[str, Rule]
"""The name that an operation has in traces and charges, and its rule."""

_MUTABLE: Final = (list, set, dict, deque, bytearray)
_IMMUTABLE: Final = (str, tuple, bytes)
_SEQUENCES: Final = (list, tuple, deque)
_ATOMS: Final = frozenset({int, float, bool, str, bytes, type(None)})


def _repeated(left: Any, right: Any) -> int:
    sequence, times = (right, left) if type(left) is int else (left, right)
    if type(times) is not int or (times == 1 and type(sequence) in _IMMUTABLE):
        return 0
    return size(sequence) * times


def _shifted(sequence: Any, index: Any = -1, *_: Any) -> int:
    """The items that move when one is inserted or removed at `index`."""
    if issubclass(type(sequence), dict):
        return 0
    items = size(sequence)
    if type(index) is slice:
        chosen = _selected(sequence, index)
        after = items - min(chosen[0], chosen[-1]) if chosen else items - chosen.start
    else:
        after = len(span(sequence, index))
    if type(sequence) is bytearray and after == items:
        return 0  # It moves its start instead.
    return min(after, items - after) if issubclass(type(sequence), deque) else after


def _replaced(sequence: Any, place: slice, new: Any) -> int:
    same_length = len(_selected(sequence, place)) == size(new)
    return size(new) + (0 if same_length else _shifted(sequence, place))


def _selected(sequence: Any, place: slice) -> range:
    return span(sequence, place.start, place.stop, place.step)


def _compared(result: Any, left: Any, right: Any) -> int:
    """The items up to the first difference."""
    if not issubclass(type(left), _SEQUENCES + TEXTS):
        return min(size(left), size(right))
    if type(left) is type(right) and type(left) in TEXTS:
        return 0 if left is right else common_prefix(left, right)
    if type(left) is not type(right) or type(left) not in _SEQUENCES:
        return 0
    items = 0
    for ours, theirs in zip(left, right, strict=False):
        items += 1
        if ours is theirs:
            continue
        if type(ours) not in _ATOMS or type(theirs) not in _ATOMS:
            # Comparing these again could run the program's own `__eq__`.
            return min(deep_size(left), deep_size(right))
        if ours != theirs:
            break
    return items


def common_prefix(left: Any, right: Any) -> int:
    """Of two plain texts, to within a factor of two."""
    length, shortest = 1, min(len(left), len(right))
    while length < shortest and left[:length] == right[:length]:
        length *= 2
    return min(length, shortest)


def _equated(result: Any, left: Any, right: Any) -> int:
    return _compared(result, left, right) if size(left) == size(right) else 0


def _found_in_text(result: Any, part: Any, text: Any) -> int:
    if type(part) not in TEXTS or result is not True:
        return size(text)
    return int(text.find(part)) + max(1, size(part))


def _subtracted(left: Any, right: Any) -> int:
    """A set looks its own items up in the other. A Counter or a view goes through both."""
    return size(left) + (0 if issubclass(type(left), (set, frozenset)) else size(right))


def _combined(left: Any, right: Any) -> int:
    sizes = size(left), size(right)
    return 0 if 0 in sizes and type(left) in _IMMUTABLE else sum(sizes)


_BOTH_SIDES: Final = costs(_combined)
_RIGHT_SIDE: Final = reads(1)
_BINARY: Final[dict[str, Rule]] = {
    "*": costs(_repeated),
    "&": costs(lambda left, right: min(size(left), size(right))),
    "-": costs(_subtracted),
    "%": costs_after(lambda result, left, right: long_text(result)),
}
_IN_PLACE: Final = {"*=": _BINARY["*"], "&=": _BINARY["&"]}

EQUALITY: Final[Cost] = ("==", costs_after(_equated))
ORDERING: Final[Cost] = ("<", costs_after(_compared))
SLICE: Final[Cost] = ("slice", costs_after(lambda part, xs, _: 0 if part is xs else size(part)))
SET_SLICE: Final[Cost] = ("set slice", costs(_replaced))
SHIFT: Final = costs(_shifted)
DELETE: Final[Cost] = ("del", SHIFT)
UNPACK: Final[Cost] = ("unpack", reads())
COPY: Final = costs(size)
_EXTEND_TEXT: Final = costs(lambda left, right: long_text(right))
_SCAN: Final[Cost] = ("in", reads_until_done(1))
_SCAN_TEXT: Final[Cost] = ("in", costs_after(_found_in_text))
_LOOKUP: Final[Cost] = ("lookup", constant)


def binary_cost(symbol: str, left: object, right: object, *, rebinds: bool) -> Cost | None:
    """None when no container is involved. `rebinds`: the result replaces the left operand."""
    if not (is_container(left) or is_container(right)):
        return None
    if symbol.endswith("=") and issubclass(type(left), Counter):
        return symbol, _BOTH_SIDES  # It then goes through itself for counts to drop.
    if symbol.endswith("=") and issubclass(type(left), _MUTABLE):
        return symbol, _IN_PLACE.get(symbol, _RIGHT_SIDE)
    symbol = symbol.removesuffix("=")
    if rebinds and symbol == "+" and type(left) is str:
        return symbol, _EXTEND_TEXT  # CPython extends the string where it is.
    return symbol, _BINARY.get(symbol, _BOTH_SIDES)


def membership_cost(container: object) -> Cost | None:
    kind = type(container)
    if kind is set or kind is dict:
        return _LOOKUP
    if kind in TEXTS:
        return _SCAN_TEXT
    if issubclass(kind, _SEQUENCES + VALUE_VIEWS) or is_hidden_iterator(container):
        return _SCAN
    return _LOOKUP if is_container(container) else None


def arithmetic_time(symbol: str, left: object, right: object) -> int:
    """The digit operations that arithmetic on two integers takes, roughly."""
    if type(left) is not int or type(right) is not int:
        return 0
    symbol = symbol.removesuffix("=")
    if symbol == "**":
        result = max(0, right) * max(0, abs(left).bit_length() - 1) // 30
        return _product_time(result, result)
    if symbol == "<<":
        return digits(left) + max(0, right) // 30 if left else 0
    if symbol == "*":
        return _product_time(digits(left), digits(right))
    if symbol in ("//", "%"):
        return digits(right) * max(1, digits(left) - digits(right))
    return max(digits(left), digits(right))


def _product_time(first: int, second: int) -> int:
    """Karatsuba's exponent, on the shorter number."""
    return max(first, second) * int(min(first, second, 1 << 40) ** 0.585)
