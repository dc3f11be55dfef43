"""How a program keeps changing its containers.

Two bubble sorts that run in opposite directions have no value in common. But both keep reordering a
list, and both need the same advice.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import combinations, pairwise
from typing import Final, Literal

from tracegrade.likeness.movements import items_of
from tracegrade.model.values import Snapshot

Change = Literal[
    "splitting a sequence",
    "reordering in place",
    "inserting items",
    "removing items",
    "cutting off an end",
    "updating a table",
    "updating a table recursively",
]
_Items = tuple[Snapshot, ...]

# Once is an accident of the input.
_MIN_TIMES: Final = 2
_MAX_VALUES: Final = 200
_MAX_PARTS: Final = 40
# The first pivot or two may be the largest item, which splits nothing off.
_WHOLES: Final = 3


def main_change(
    histories: Iterable[Sequence[Snapshot]], *, recursive: bool = False
) -> Change | None:
    """The commonest change to some variables. Adding at an end is none: any program does that."""
    total: Counter[Change] = Counter()
    for history in histories:
        values = history[:_MAX_VALUES]
        sequences = [items for items in map(items_of, values) if items is not None]
        if _is_split(sequences):
            return "splitting a sequence"  # The other changes are to the parts.
        total += _sequence_changes(sequences)
        total["updating a table"] += sum(map(_is_new_entry, pairwise(values)))
    change, times = max(total.items(), key=lambda pair: (pair[1], pair[0]), default=(None, 0))
    if recursive and change == "updating a table":
        change = "updating a table recursively"
    return change if times >= _MIN_TIMES else None


def _is_split(values: Sequence[_Items]) -> bool:
    """Do two later values make up an early one, but for a pivot, as in divide and conquer?"""
    jumps = (new for old, new in pairwise(values) if len(new) > 1 and not _is_step(old, new))
    parts = [*dict.fromkeys(jumps)][:_MAX_PARTS]
    return any(
        0 <= len(whole) - len(left + right) <= 1 and Counter(left + right) <= Counter(whole)
        for whole in values[:_WHOLES]
        for left, right in combinations(parts, 2)
    ) and any(len(old) < len(new) for old, new in pairwise(values))


def _is_step(old: _Items, new: _Items) -> bool:
    return abs(len(old) - len(new)) <= 1 and _is_subsequence(*sorted((old, new), key=len))


def _sequence_changes(values: Sequence[_Items]) -> Counter[Change]:
    changes: Counter[Change] = Counter()
    original: Collection[Snapshot] = ()
    for old, new in pairwise(values):
        if len(old) != len(new):
            original = ()
            short, long = sorted((old, new), key=len)
            if not short or not _is_subsequence(short, long):
                continue
            at_an_end = short in (long[: len(short)], long[-len(short) :])
            if len(new) < len(old):
                changes["cutting off an end" if at_an_end else "removing items"] += 1
            elif not at_an_end and len(new) == len(old) + 1:
                changes["inserting items"] += 1
        elif old != new:
            # Halfway through a swap, one of the original items is in a temporary variable.
            original = original or set(old)
            differences = sum(a != b for a, b in zip(old, new, strict=True))
            if len(new) > 2 and differences <= 2:
                moved = all(item in original for item in new)
                changes["reordering in place" if moved else "updating a table"] += 1
    if changes["removing items"] >= _MIN_TIMES:  # Some of them happened to be at an end.
        changes["removing items"] += changes.pop("cutting off an end", 0)
    if changes["inserting items"] and changes["removing items"] >= _MIN_TIMES:
        moves = min(changes["inserting items"], changes["removing items"])
        changes["reordering in place"] += 2 * moves
    return changes


def _is_subsequence(short: _Items, long: _Items) -> bool:
    remaining = iter(long)
    return all(item in remaining for item in short)


def _is_new_entry(pair: tuple[Snapshot, Snapshot]) -> bool:
    tables = all(isinstance(value, tuple) and value[0] in ("dict", "set") for value in pair)
    return tables and pair[0] != pair[1]
