"""How a program's extra memory grows, beside the reference's.

Each rung tells the most that each holder held. A program's memory is that of its largest holder,
as one table is often seen under several names. Doubt counts in the student's favour: what may be no
extra memory at all is left out of the program's, and is added to what the reference is allowed.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Final

from tracegrade.growth.assessment import Assessment
from tracegrade.growth.orders import (
    CONSTANT,
    CUBIC,
    EXPONENTIAL,
    LINEAR,
    LOGARITHMIC,
    QUADRATIC,
    Order,
)
from tracegrade.growth.profile import completed
from tracegrade.growth.series import Estimate, fit_series
from tracegrade.growth.thresholds import FEW_ITEMS, MORE_MEMORY
from tracegrade.model.freezing import frozen
from tracegrade.model.protocol import Holding, Measurement

_USUAL: Final = (CONSTANT, LOGARITHMIC, LINEAR, QUADRATIC, CUBIC)
_SORTS: Final = ("list.sort", "sorted")
_READS: Final = ("input", ".read", ".read1", ".readline", ".readlines", ".read_text")
_NUMERAL: Final = re.compile(r"\d+")


@frozen
class Footprint:
    order: Order
    reference_order: Order
    worse: bool
    size: int
    """The largest that was measured."""
    holdings: tuple[Holding, ...]
    """If it is worse: the largest at that size, with those that have a name first."""


def worst_footprint(assessments: Iterable[Assessment]) -> Footprint | None:
    """Of one program on several shapes of input. None if none of them can tell."""
    # A reference that stops early has had no reason to hold anything.
    fair = (a for a in assessments if a.baseline.excuse != "reference stops early")
    found = (_footprint(a.measurements, a.baseline.measurements) for a in fair)
    return max(filter(None, found), key=lambda it: (it.worse, it.order), default=None)


def _footprint(
    program: Sequence[Measurement], reference: Sequence[Measurement]
) -> Footprint | None:
    theirs = {rung.n: rung for rung in _measured(reference)}
    held = _growing([rung for rung in _measured(program) if rung.n in theirs], _extra)
    estimate = _fit({n: _most(holdings) for n, holdings in held.items()})
    alike = _growing([theirs[n] for n in held], _extra)
    shown = _fit({n: _most(holdings) for n, holdings in alike.items()})
    if not (estimate and shown):
        return None
    allowed = {
        n: max(_most(holdings), _implied(theirs[n]))
        for n, holdings in _growing([*theirs.values()], _all).items()
    }
    # The reference may start to grow late, or level off beyond the program's sizes.
    bars = _fit(allowed), _fit({n: allowed[n] for n in held})
    order, size = _likeliest(estimate), max(held)
    bar = max((found.best for found in bars if found), default=order)
    items = _most(held[size])
    with_fixed = max(allowed[size], _most(_all(theirs[size])), 1)
    # By a whole factor of n: a log factor is balanced recursion, and a root is as often luck.
    worse = (
        order.degree >= bar.degree + 1
        and estimate.low.degree > bar.degree
        and items >= MORE_MEMORY * with_fixed
    )
    largest = [it for it in held[size] if MORE_MEMORY * it.items >= items and worse]
    largest.sort(key=lambda it: (it.kind == "temporary", -it.items))
    reference_order = _likeliest(shown)
    if not worse:  # What excuses the program must show.
        reference_order = max(reference_order, min(order, bar))
    return Footprint(order, reference_order, worse, size, tuple(largest))


def _measured(rungs: Sequence[Measurement]) -> list[Measurement]:
    return [rung for rung in completed(rungs) if rung.holdings is not None]


def _all(rung: Measurement) -> list[Holding]:
    return list(rung.holdings or ())


def _extra(rung: Measurement) -> list[Holding]:
    return [it for it in _all(rung) if not it.doubtful]


def _implied(rung: Measurement) -> int:
    """What a reference needs without holding it: room to sort, and what it reads and prints.

    A script may read its whole input at once, and a table of that size cannot be told from it.
    """
    answer = rung.outcome.value
    printed = len(_NUMERAL.sub("0", answer)) if type(answer) is str else 0
    read = sum(c.work for c in rung.charges if c.operation.endswith(_READS))
    sorts = (c for c in rung.charges if c.operation in _SORTS)
    return max([printed, read, *(c.work // c.times // rung.n.bit_length() for c in sorts)])


def _growing(
    rungs: Sequence[Measurement], counted: Callable[[Measurement], list[Holding]]
) -> dict[int, list[Holding]]:
    """By size, without the tables of a fixed size, which would hide a smaller one that grows."""
    fixed = set(rungs[0].holdings or ()).intersection(rungs[-1].holdings or ()) if rungs else set()
    return {rung.n: [it for it in counted(rung) if it not in fixed] for rung in rungs}


def _most(holdings: Iterable[Holding]) -> int:
    return max((it.items for it in holdings), default=0)


def _fit(items: Mapping[int, int]) -> Estimate | None:
    """A size at which nothing was seen is left out, if enough others remain."""
    if max(items.values(), default=0) <= FEW_ITEMS:
        return fit_series([(n, 1) for n in items])
    seen = [(n, count) for n, count in items.items() if count]
    return fit_series(seen) or fit_series([(n, max(count, 1)) for n, count in items.items()])


def _likeliest(estimate: Estimate) -> Order:
    """Looks can miss a peak, so an order between two powers of n is believed only if clear."""
    best = estimate.best
    if estimate.clear or best == EXPONENTIAL:
        return best
    return max(order for order in _USUAL if order <= best)
