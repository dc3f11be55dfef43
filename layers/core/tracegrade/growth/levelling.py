"""The sizes below which a linear program can look quadratic, because a constant bounds a loop."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Final

from tracegrade.model.values import Snapshot

MAX_CONSTANT: Final = 300
"""A loop that is bounded only by a larger constant is as slow as an unbounded one."""

_MIN_TEXT: Final = 16
_MAX_FIELDS: Final = 4
_NUMBER: Final = re.compile(r"(\* *|range\()?\b(?<!\.)(\d{2,3})\b(?!\.)")
_LETTER_CODES: Final = frozenset(map(ord, "09AZ`az{"))

Column = tuple[int, int]


def size_for_inputs(inputs: Mapping[int, Snapshot]) -> int:
    """The size by which a small alphabet, or an argument like `min(n, 100)`, levels off."""
    doubling = {n: arguments for n, arguments in inputs.items() if n.bit_count() == 1}
    return max(_alphabet_size(doubling), _fixed_argument_size(doubling))


def size_for_source(source: str) -> int:
    """The size past any cut-off that the program names, as in a sort that ends by insertion."""
    numbers = {int(digits) for table, digits in _NUMBER.findall(source) if not table}
    return _beyond(2, numbers - _LETTER_CODES)


def _beyond(factor: int, constants: Iterable[int]) -> int:
    """The first power of two from `factor` times the largest constant that counts."""
    largest = max((c for c in constants if 0 < c <= MAX_CONSTANT), default=0)
    return 1 << (factor * largest - 1).bit_length()


def _fixed_argument_size(inputs: Mapping[int, Snapshot]) -> int:
    """By the arguments that have the same extent on the two largest inputs."""
    largest = list(inputs.values())[-2:]
    before, after = (map(_extent, _parts(arguments)) for arguments in (largest[0], largest[-1]))
    return _beyond(4, (old for old, new in zip(before, after, strict=False) if old == new))


def _extent(value: Snapshot) -> int:
    return value if isinstance(value, int) else len(value or "")


def _alphabet_size(inputs: Mapping[int, Snapshot]) -> int:
    """A scan of the distinct values seen so far looks quadratic until most have been seen."""
    size = 0
    growing: dict[Column, int] | None = None
    for n, arguments in inputs.items():
        if n < _MIN_TEXT:
            continue
        variety = _variety(arguments)
        for column, before in (growing or {}).items():
            if variety[column] < 1.4 * before:
                size = n
                del variety[column]
        columns = variety if growing is None else growing
        growing = {c: variety[c] for c in columns if 0 < variety[c] <= MAX_CONSTANT}
        if not growing:
            break
    return size


def _variety(arguments: Snapshot) -> Counter[Column]:
    """How many different values each argument holds, and each field of its records."""
    found = {
        ((index, field), atom)
        for index, argument in enumerate(_parts(arguments))
        for field, atom in _atoms(argument)
    }
    return Counter(column for column, _ in found)


def _parts(value: Snapshot) -> tuple[Snapshot, ...]:
    return value[1:] if isinstance(value, tuple) else ()


def _atoms(value: Snapshot, field: int = 0) -> Iterable[tuple[int, object]]:
    if isinstance(value, tuple):
        is_record = len(value) <= _MAX_FIELDS + 1
        for index, part in enumerate(_parts(value)):
            yield from _atoms(part, index if is_record else field)
    elif isinstance(value, str) and len(value) >= _MIN_TEXT:
        yield from ((field, word) for word in value.split())
        yield from ((-1, letter) for letter in set(value))
    else:
        yield field, value
