"""How a variable goes from one value to the next.

Two bubble sorts that run in opposite directions have no value in common. But both keep swapping the
items of a list, and both need the same advice.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import Final

from tracegrade.model.values import Snapshot

_KINDS: Final = {
    **dict.fromkeys(("list", "tuple", "deque"), "list"),
    **dict.fromkeys(("set", "frozenset"), "set"),
    "dict": "dict",
    "nodes": "node",
    "float": "number",
    "bool": "flag",
}
# Once is an accident of the input, and so is a movement that is rare among a variable's others.
_MIN_TIMES: Final = 2
_MIN_SHARE: Final = 0.2
# A list of two items is a pair, whose changes say nothing.
_PAIR: Final = 2

_Items = tuple[Snapshot, ...]


def kind_of(value: Snapshot) -> str:
    """Students use a list, a tuple and a deque alike, so they are of one kind."""
    if isinstance(value, tuple):
        return _KINDS.get(value[0], "other")
    return "text" if isinstance(value, str) else "other" if value is None else "number"


def items_of(value: Snapshot) -> _Items | None:
    """The items of a text or a list. A single letter is an item, and has none."""
    if isinstance(value, str):
        return tuple(value) if len(value) != 1 else None
    return value[1:] if isinstance(value, tuple) and kind_of(value) == "list" else None


def usual_movements(history: Sequence[Snapshot]) -> set[str]:
    """Such as `list shrinks at front` or `counts down`. No value of `history` repeats the last."""
    times = Counter(_movement(old, new) for old, new in pairwise(history))
    least = max(_MIN_TIMES, _MIN_SHARE * times.total())
    return {movement for movement, count in times.items() if movement and count >= least}


def _movement(old: Snapshot, new: Snapshot) -> str:
    kind = kind_of(new)
    if kind != kind_of(old):
        return ""
    if isinstance(old, int) and isinstance(new, int):
        return f"{'counts' if abs(new - old) == 1 else 'jumps'} {'up' if new > old else 'down'}"
    before, after = items_of(old), items_of(new)
    if before is not None and after is not None:
        how = _rearranged(before, after) if len(before) == len(after) else _resized(before, after)
        return how and f"{kind} {how}"
    if not (kind in ("set", "dict", "node") and isinstance(old, tuple) and isinstance(new, tuple)):
        return ""
    if len(new) > len(old):
        return f"{kind} grows"
    if len(new) < len(old):
        return f"{kind} shrinks" if new[1:] else ""  # An empty one is a fresh start.
    if kind == "dict":
        return "dict is updated" if old[1::2] == new[1::2] else ""
    return "node is updated" if kind == "node" else ""


def _rearranged(old: _Items, new: _Items) -> str:
    if len(old) <= _PAIR:
        return ""
    places = [index for index, item in enumerate(old) if item != new[index]]
    if len(places) == 1:
        return "is updated"
    if Counter(old) != Counter(new):
        return ""
    if len(places) == _PAIR:
        return "swaps neighbours" if places[1] - places[0] == 1 else "swaps"
    return "is reordered"


def _resized(old: _Items, new: _Items) -> str:
    short, long = sorted((old, new), key=len)
    verb = "grows" if long is new else "shrinks"
    if not short:
        return ""
    if long[: len(short)] == short:
        return f"{verb} at end"
    if long[-len(short) :] == short:
        return f"{verb} at front"
    rest = iter(long)
    return f"{verb} inside" if all(item in rest for item in short) else ""
