"""The lines that make a program slow, and the cause on each."""

import re
from collections import Counter
from typing import Final

from tracegrade.grading.feedback.advice import ADVICE, REPEATED
from tracegrade.growth.orders import EXPONENTIAL, Order
from tracegrade.growth.profile import HALVINGS, SORTS, Place, Profile
from tracegrade.model.call_names import BIG_NUMBERS
from tracegrade.model.result import HotSpot

MAX_HOT_SPOTS: Final = 3
# Of the work that grows too fast.
MIN_SHARE: Final = 0.1
MANY_TIMES: Final = 4


def find_hot_spots(profile: Profile, reference: Order, source: str) -> tuple[HotSpot, ...]:
    """Lines whose work outgrows the reference's, busiest first. A busy linear line is not one."""
    culprits = [p for p in profile.places if p.outgrows(reference)]
    culprits = sorted(culprits or profile.places, key=lambda place: -place.last.work)
    # Whatever else a needlessly repeated call does, the repetition is the thing to fix.
    roots = [place for place in culprits if _recomputes(place)]
    if roots and profile.estimate.best == EXPONENTIAL:
        culprits = roots
    excess, work = _work_by_line(culprits), _work_by_line(list(profile.places))
    spots: list[HotSpot] = []
    for line, amount in excess.most_common(MAX_HOT_SPOTS):
        if spots and amount < MIN_SHARE * excess.total():
            break
        place = max((place for place in culprits if place.last.line == line), key=_blame)
        cause = _cause(place, reference)
        advice = ADVICE[cause].format(call=place.call)
        share = round(work[line] / profile.work, 3)
        shown = _recursive_call(source, line) if place.call == "recursion" else line
        if all(spot.line != shown for spot in spots):
            spots.append(HotSpot(line=shown, share=share, cause=cause, advice=advice))
    return tuple(sorted(spots, key=lambda spot: -spot.share))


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
    return place.last.work * (1 if REPEATED.get(place.call) == "slicing" else 3)


def _work_by_line(places: list[Place]) -> Counter[int]:
    work: Counter[int] = Counter()
    for place in places:
        work[place.last.line] += place.last.work
    return work


def _recomputes(place: Place) -> bool:
    return any(c.repeats >= MANY_TIMES and 3 * c.repeats >= c.times for c in place.charges)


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
    if name == "loop" or charge.work * first.times < 2 * first.work * charge.times:
        if 0 < order.degree == reference.degree:
            return "many passes"
        return "nested loops" if order.degree > 1 else "long loop"
    if charge.times >= MANY_TIMES and charge.times > first.times:
        return REPEATED.get(name, "rescanning")
    if name == "sum" and order.degree > max(1, reference.degree):
        return "adding lists"
    return "sorting" if name.startswith(SORTS) else "whole input"
