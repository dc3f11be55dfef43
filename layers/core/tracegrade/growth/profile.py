"""A program's order of growth, from the work counted at each of its places."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import ceil
from typing import Final

from tracegrade.growth.orders import EXPONENTIAL, Order
from tracegrade.growth.series import Estimate, Point, fit_series
from tracegrade.growth.thresholds import CLEARLY_MORE, RARE, SMALL
from tracegrade.model.call_names import BIG_NUMBERS, IN_ORDER
from tracegrade.model.freezing import frozen
from tracegrade.model.protocol import Charge, Measurement

SORTS: Final = ("sort", "most_common", "nlargest", "nsmallest", "median")
SHIFTS: Final = ("pop", "insert", "del", "insort", "set slice")
COPIES: Final = frozenset({"slice", "+", "+=", "copy", "format"})
HALVINGS: Final = ("heappush", "heappop", "heapreplace", "bisect")


@frozen
class Place:
    """One operation at one place: its charges by rising size, and how its work grows."""

    charges: tuple[Charge, ...]
    estimate: Estimate | None
    """None when the place does too little work, or at too few sizes, to show anything."""
    in_order: bool
    """It is a sort, and at the largest size its items were all but sorted already."""

    @property
    def last(self) -> Charge:
        return self.charges[-1]

    @property
    def call(self) -> str:
        """The last part of the operation's name."""
        return self.last.operation.rpartition(".")[2]

    @property
    def orders(self) -> bool:
        return self.call.startswith(SORTS + HALVINGS)

    @property
    def shifts(self) -> bool:
        """It moves the items of a list along, to close a gap or to open one."""
        return self.call.startswith(SHIFTS)

    @property
    def moves(self) -> bool:
        """It only shifts or copies items, and looks at none of them."""
        return self.shifts or self.call in COPIES

    def outgrows(self, order: Order) -> bool:
        return self.estimate is not None and self.estimate.best > order


@frozen
class Profile:
    """What the completed measurements say about a program."""

    points: tuple[Point, ...]
    estimate: Estimate
    places: tuple[Place, ...]
    """Those that ran at the largest size."""

    @property
    def size(self) -> int:
        return self.points[-1][0]

    @property
    def work(self) -> int:
        return self.points[-1][1]


def completed(measurements: Iterable[Measurement]) -> list[Measurement]:
    """The measurements whose call returned, by rising size."""
    by_size = {m.n: m for m in measurements if m.outcome.failure is None}
    return [by_size[n] for n in sorted(by_size)]


def fit_profile(measurements: Iterable[Measurement], *, digits: bool = False) -> Profile | None:
    """The worst order of the total and of any one place. None if there are too few sizes.

    Places are fitted apart because a large linear term hides a quadratic one in the total.

    Args:
        digits: Whether arithmetic on big numbers counts by their digits.
    """
    made = list(measurements)
    rungs = completed(made)
    cut = _cut_short(made)
    counted = [Measurement(m.n, m.outcome, tuple(_counted(m, rungs[0], digits))) for m in rungs]
    points = tuple((rung.n, max(rung.work, 1)) for rung in counted)
    total = fit_series(points, (cut.n, cut.work) if cut else None)
    if total is None:
        return None
    history: dict[tuple[int, str], dict[int, Charge]] = {}
    for rung in counted:
        for charge in rung.charges:
            history.setdefault(place_of(charge), {})[rung.n] = charge
    in_order = {c.site: c.times for c in rungs[-1].charges if c.operation == IN_ORDER}
    places = tuple(
        Place(
            tuple(charges.values()),
            _fit_place(charges, points[-1], cut),
            in_order.get(last.site) == last.times,
        )
        for charges in history.values()
        if (last := charges.get(points[-1][0]))
    )
    estimates = [total, *(place.estimate for place in places if place.estimate)]
    worst = Estimate(
        max(e.low for e in estimates),
        max(e.best for e in estimates),
        max(e.high for e in estimates),
    )
    return Profile(points, worst, places)


def place_of(charge: Charge) -> tuple[int, str]:
    return charge.site, charge.operation


def _cut_short(made: list[Measurement]) -> Measurement | None:
    """The furthest that any call got beyond the largest size that was completed."""
    top = max((m.n for m in made if m.outcome.failure is None), default=0)
    beyond = (m for m in made if m.n > top and m.work)
    return max(beyond, key=lambda m: m.work, default=None)


def _counted(rung: Measurement, first: Measurement, digits: bool) -> Iterator[Charge]:
    """Without remarks, and without a big constant, which costs the same as on the first rung."""
    for charge in rung.charges:
        if charge.operation not in (BIG_NUMBERS, IN_ORDER):
            yield charge
        elif charge.operation == BIG_NUMBERS and digits and charge not in first.charges:
            # A few huge products, done in C, beat a loop of n steps at any size that matters.
            few = 1 + rung.n // SMALL
            yield replace(charge, work=min(charge.work, few)) if charge.times <= 2 * few else charge


def _fit_place(charges: dict[int, Charge], top: Point, cut: Measurement | None) -> Estimate | None:
    n, total = top
    last = charges[n]
    beyond = [(cut.n, c.work) for c in cut.charges if place_of(c) == place_of(last)] if cut else []
    estimate = fit_series([(size, charge.work) for size, charge in charges.items()], *beyond[:1])
    if estimate is None or 2 * last.work >= total:
        return estimate
    if not _is_credible(estimate.best, n, last.work, total):
        return None
    high = estimate.high if _is_credible(estimate.high, n, last.work, total) else estimate.best
    return replace(estimate, high=high)


def _is_credible(order: Order, n: int, work: int, total: int) -> bool:
    """A rare branch can rise steeply by chance, but then it stays far below the order it mimics."""
    if order == EXPONENTIAL:
        return work >= total / RARE
    next_below = n ** (order.degree if order.logs else ceil(order.degree) - 1)
    return bool(work >= max(CLEARLY_MORE * next_below, n**order.degree / RARE, SMALL))


def has_unseen_work(measurements: Iterable[Measurement]) -> bool:
    return any(charge.unseen for measurement in measurements for charge in measurement.charges)
