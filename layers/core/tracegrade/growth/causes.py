"""The lines that make a program slow, and the cause on each."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Final

from tracegrade.growth.orders import EXPONENTIAL, Order
from tracegrade.growth.profile import HALVINGS, SORTS, Place, Profile
from tracegrade.model.call_names import BIG_NUMBERS

MAX_HOT_SPOTS: Final = 3
# Of the work that grows too fast.
MIN_SHARE: Final = 0.1
MANY_TIMES: Final = 4

# For an operation that runs many times, by the last part of its name.
REPEATED: Final = {
    operation: cause
    for cause, operations in {
        "membership": ("in", "__contains__"),
        "counting": ("count", "countOf"),
        "searching": ("index", "rindex", "find", "rfind", "indexOf"),
        "removing": ("remove", "replace"),
        "shifting": ("pop", "insert", "del", "set slice", "insort", "insort_left", "insort_right"),
        "slicing": ("slice", "islice"),
        "concatenating": ("+", "+=", "format"),
        "rebuilding": (
            *("list", "tuple", "set", "frozenset", "dict", "Counter", "deque", "copy", "deepcopy"),
            *("join", "split", "unpack", "*", "|", "-", "union"),
            *("heapify", "partition", "str", "zip"),
        ),
        "resorting": ("sorted", "sort"),
        "extreme": ("max", "min", "nlargest", "nsmallest", "most_common"),
        "summing": ("sum",),
        "comparing": ("==", "<"),
    }.items()
    for operation in operations
}


@dataclass(frozen=True)
class Cause:
    """Why one line is slow."""

    line: int
    share: float
    """Of all the work at the largest size."""
    name: str
    call: str
    """The operation on that line that is most to blame."""


def find_causes(profile: Profile, reference: Order, source: str) -> list[Cause]:
    """Lines whose work outgrows the reference's, busiest first. A busy linear line is not one."""
    culprits = [p for p in profile.places if p.outgrows(reference)]
    culprits = sorted(culprits or profile.places, key=lambda place: -place.last.work)
    # Whatever else a needlessly repeated call does, the repetition is the thing to fix.
    roots = [place for place in culprits if _recomputes(place)]
    if roots and profile.estimate.best == EXPONENTIAL:
        culprits = roots
    excess, work = _work_by_line(culprits), _work_by_line(list(profile.places))
    causes: list[Cause] = []
    for line, amount in excess.most_common(MAX_HOT_SPOTS):
        if causes and amount < MIN_SHARE * excess.total():
            break
        place = max((place for place in culprits if place.last.line == line), key=_blame)
        share = round(work[line] / profile.work, 3)
        shown = _recursive_call(source, line) if place.call == "recursion" else line
        if all(cause.line != shown for cause in causes):
            causes.append(Cause(shown, share, _cause(place, reference), place.call))
    return sorted(causes, key=lambda cause: -cause.share)


def _recursive_call(source: str, line: int) -> int:
    """Entries are counted on the line of the `def`, but the line to change is that of the call."""
    header, *body = source.split("\n")[max(line, 1) - 1 :] or [""]
    name = re.match(r"\s*def (\w+)", header)
    if name is None:
        return line
    call = re.compile(rf"\b{name[1]}\(")
    code = (text.partition("#")[0] for text in body)
    return next((at for at, text in enumerate(code, line + 1) if call.search(text)), line)


def _blame(place: Place) -> int:
    """In `max(xs[:i])`, doing without the slice would leave the `max` just as slow."""
    weight = 1 if REPEATED.get(place.call) == "slicing" else 3
    return weight * place.last.work


def _work_by_line(places: list[Place]) -> Counter[int]:
    work: Counter[int] = Counter()
    for place in places:
        work[place.last.line] += place.last.work
    return work


def _recomputes(place: Place) -> bool:
    recursions = place.charges if place.call == "recursion" else ()
    return any(c.repeats >= MANY_TIMES and 12 * c.repeats >= c.times for c in recursions)


def _cause(place: Place, reference: Order) -> str:
    charge, first = place.last, place.charges[0]
    name, order = place.call, place.estimate.best if place.estimate else reference
    if _recomputes(place):
        return "repeated calls"
    if name == BIG_NUMBERS:
        return "big numbers"
    if order == EXPONENTIAL and (reference < order or name in ("loop", "recursion")):
        return "every combination"
    if name in ("function", "recursion"):
        return "many calls"
    if name.startswith(HALVINGS):
        return "ordering"
    # A call that is no dearer on a large input is only as slow as the loop that repeats it.
    twice_as_dear = charge.work * first.times >= 2 * first.work * charge.times
    if name == "loop" or not twice_as_dear:
        if 0 < order.degree == reference.degree:
            return "many passes"
        return "nested loops" if order.degree > 1 else "long loop"
    if charge.times >= MANY_TIMES and charge.times > first.times:
        return REPEATED.get(name, "rescanning")
    if name == "sum" and order.degree > max(1, reference.degree):
        return "adding lists"
    return "sorting" if name.startswith(SORTS) else "whole input"
