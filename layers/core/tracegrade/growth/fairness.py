"""How high to set the bar, when the reference's counted work understates what the problem needs."""

from collections.abc import Collection, Mapping, Sequence
from typing import Final, Literal, NamedTuple

from tracegrade.growth.orders import LINEAR, LINEARITHMIC, LOGARITHMIC, Order
from tracegrade.growth.profile import Profile
from tracegrade.growth.series import fit_series
from tracegrade.model.call_names import BIG_NUMBERS, DIGIT_CALLS
from tracegrade.model.protocol import Measurement
from tracegrade.model.values import Snapshot

Excuse = Literal["reference unseen", "reference stops early"]
"""Why comparing the counts would be unfair to the program."""

_SCANS: Final = frozenset({"loop", "recursion", "in", "any", "all", "==", "index", "find"})
# Each compares or hashes whole items, and is charged one step for an item of any size.
_ITEM_READERS: Final = frozenset(
    {"min", "max", "sorted", "sort", "in", "count", "index", "set", "frozenset", "Counter"}
)


class Bar(NamedTuple):
    order: Order
    """The highest that is no worse than the reference's."""
    excuse: Excuse | None = None
    """Why a program between the reference and the bar cannot be called efficient either."""


def has_small_numbers(arguments: Snapshot, answer: Snapshot) -> bool:
    """If so, integers of many digits are a program's own choice, and count by their digits."""
    return not _holds_big_number((arguments, answer))


def largest_fixed_argument(before: Snapshot, after: Snapshot, most: int) -> int:
    """The largest number or length, up to `most`, that is the same in both argument tuples."""
    assert isinstance(before, tuple) and isinstance(after, tuple)
    extents = zip(map(_extent, before[1:]), map(_extent, after[1:]), strict=False)
    return max((old for old, new in extents if old == new <= most), default=0)


def _extent(value: Snapshot) -> int:
    return value if isinstance(value, int) else len(value or "")


def set_bar(
    profile: Profile, rungs: Mapping[int, bytes], arguments: Snapshot, top: Measurement
) -> Bar:
    """`arguments` and `top` are the reference's largest input and its measurement."""
    estimate, calls = profile.estimate, {place.call for place in profile.places}
    bulk = fit_series([(n, len(encoded)) for n, encoded in rungs.items()])
    if bulk and bulk.best.degree > estimate.best.degree:
        if estimate.best >= LINEAR and _reads_whole_items(calls, arguments):
            return Bar(max(estimate.high, bulk.high), "reference unseen")
        halves = estimate.best == LOGARITHMIC
        if estimate.best < LINEAR <= bulk.best and calls & _SCANS and not halves:
            return Bar(max(estimate.high, LINEARITHMIC), "reference stops early")
    if any(c.operation in DIGIT_CALLS or c.operation == BIG_NUMBERS for c in top.charges):
        return Bar(max(estimate.high, LOGARITHMIC))
    return Bar(estimate.high)


def _reads_whole_items(calls: Collection[str], arguments: Snapshot) -> bool:
    """Strings and tuples may also be hashed, which no hook sees."""
    items = [item for argument in _containers(arguments) for item in argument[1:2]]
    return any(map(_is_text_or_tuple, items)) or not _ITEM_READERS.isdisjoint(calls)


def _is_text_or_tuple(value: Snapshot) -> bool:
    return isinstance(value, str) or (isinstance(value, tuple) and value[0] == "tuple")


def _holds_big_number(values: Snapshot) -> bool:
    return any(part[0] == "int" or _holds_big_number(part) for part in _containers(values))


def _containers(values: Snapshot) -> Sequence[tuple[Snapshot, ...]]:
    return [v for v in values if isinstance(v, tuple)] if isinstance(values, tuple) else ()
