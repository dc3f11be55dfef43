"""Source for a random value, in terms of `n` and `rng`, with what examples have in common."""

import string
from collections.abc import Sequence
from typing import Any, Final

CONTAINERS: Final = (str, list, tuple, set, frozenset, dict)

# A row of up to this many items is a record, such as an edge, if all rows are as long.
_MAX_FIELDS: Final = 4
# With more of its letters than this, text is taken to use a whole alphabet.
_FEW_LETTERS: Final = 6


def of_usual_type(values: Sequence[Any]) -> list[Any]:
    """Without the odd one out, such as a None among lists. Whole numbers go with floats."""
    if {*map(type, values)} == {int, float}:
        return [*map(float, values)]
    kinds = [*map(type, values)]
    usual = max(dict.fromkeys(kinds), key=kinds.count)
    return [value for value in values if type(value) is usual]


def is_sorted(values: Sequence[Any]) -> bool:
    """Whether all are in order, and one is long enough for that to be no accident."""
    try:
        return any(len({*map(repr, v)}) > 2 for v in values) and all(
            [*v] == sorted(v) for v in values
        )
    except TypeError:
        return False


def is_distinct(values: Sequence[Any]) -> bool:
    return all(len({*map(repr, value)}) == len(value) for value in values)


def large(values: Sequence[Any], size: str = "n", top: str = "10 * n") -> str:
    """A container of `size` items, whose numbers are below `top`."""
    values = of_usual_type(values)
    kind = type(values[0])
    if kind is dict:
        keys = large([[*value] for value in values], size, top)
        return f"{{key: {small([v for d in values for v in d.values()], top)} for key in {keys}}}"
    if kind is str:
        letters = f"rng.choices({_alphabet(values)!r}, k={size})"
        return f"''.join(sorted({letters}))" if is_sorted(values) else f"''.join({letters})"
    code = _items(values, size, top)
    if kind in (list, tuple) and is_sorted(values):
        code = f"sorted({code})"
    return code if kind is list else f"{kind.__name__}({code})"


def _items(values: Sequence[Any], size: str, top: str) -> str:
    items = of_usual_type([item for value in values for item in value])
    kind = type(items[0])
    if kind is int:
        if not is_distinct(values) and {*items} <= {-1, 0, 1, 2}:
            return f"rng.choices({sorted({*items})}, k={size})"
        if min(items) >= 0 and all(x <= len(v) for v in values for x in v if type(x) is int):
            top = f"{size} + 1"
        if any(len(value) > 1 and is_distinct([value]) for value in values):
            return f"rng.sample({_range(items, top)}, {size})"
        return f"rng.choices({_range(items, top)}, k={size})"
    if size == "n" and _is_grid(values, items):
        return f"[{large(items, 'isqrt(n)', top)} for _ in range(isqrt(n))]"
    item = small(items, top)
    code = f"[{item} for _ in range({size})]"
    is_varied = "range(" in item or "rng.choices(" in item
    if kind in (str, tuple) and is_varied and is_distinct(values):
        return f"list(dict.fromkeys({code}))"
    return code


def _is_grid(values: Sequence[Any], rows: Sequence[Any]) -> bool:
    if type(rows[0]) not in (str, list, tuple) or len(rows) < sum(map(len, values)):
        return False
    widths = {*map(len, rows)}
    is_square = all(len(row) == len(value) for value in values for row in value)
    is_even = all(len({*map(len, value)}) <= 1 for value in values)
    is_wide = len(widths) > 1 or is_square or max(widths) > _MAX_FIELDS
    return is_even and is_wide and max(widths) > 1 and max(map(len, values)) > 1


def small(values: Sequence[Any], top: str = "10 * n") -> str:
    """One item, whose size does not grow."""
    values = of_usual_type(values)
    kind, different = type(values[0]), [*{repr(value): value for value in values}.values()]
    if kind is int:
        return f"rng.choice({_range(values, top)})"
    if kind is float:
        return f"rng.uniform({min(values)!r}, {max(values)!r})"
    if kind is str and "".join(values).isalnum() and len(different) > 2:
        length = max(map(len, values))
        if length > 1:
            return f"''.join(rng.choices({_alphabet(values)!r}, k={min(length, 8)}))"
    if (
        kind in (list, tuple)
        and len({*map(len, values)}) == 1
        and 1 < len(values[0]) <= _MAX_FIELDS
    ):
        numbers = [item for value in values for item in value]
        is_ordered = {*map(type, numbers)} == {int} and all([*v] == sorted(v) for v in values)
        if is_ordered or ({*map(type, numbers)} == {int} and is_distinct(values)):
            code = f"rng.sample({_range(numbers, top)}, {len(values[0])})"
            code = f"sorted({code})" if is_ordered else code
            return code if kind is list else f"tuple({code})"
        fields = ", ".join(small(column, top) for column in zip(*values, strict=True))
        return f"[{fields}]" if kind is list else f"({fields})"
    if kind is dict and len({(*value,) for value in values}) == 1:
        entries = (f"{key!r}: {small([value[key] for value in values], top)}" for key in values[0])
        return f"{{{', '.join(entries)}}}"
    return f"rng.choice({different[:12]!r})" if different[1:] else repr(values[0])


def tuple_of(items: Sequence[str]) -> str:
    return f"({items[0]},)" if len(items) == 1 else f"({', '.join(items)})"


def _range(numbers: Sequence[int], top: str) -> str:
    if min(numbers) < 0:
        return f"range(-{top}, {top if max(numbers) >= 0 else 0})"
    return f"range(1, {top})" if min(numbers) else f"range({top})"


def _alphabet(texts: Sequence[str]) -> str:
    letters = set("".join(texts))
    for family in (string.ascii_lowercase, string.ascii_uppercase, string.digits):
        if len(letters & {*family}) > _FEW_LETTERS:
            letters.update(family)
    return "".join(sorted(letters))
