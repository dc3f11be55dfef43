"""A program's order of growth, from the work counted at each of its places."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Final

from tracegrade.growth.orders import EXPONENTIAL, LINEAR_ROOT, Order
from tracegrade.growth.series import Estimate, Point, fit_series
from tracegrade.model.call_names import BIG_NUMBERS, IN_ORDER
from tracegrade.model.protocol import Charge, Measurement

SORTS: Final = ("sort", "most_common", "nlargest", "nsmallest", "median")
HALVINGS: Final = ("heappush", "heappop", "heapreplace", "bisect")


@dataclass(frozen=True)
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

    def outgrows(self, order: Order) -> bool:
        return self.estimate is not None and self.estimate.best > order


@dataclass(frozen=True)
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
    rungs = completed(measurements)
    counted = [replace(m, charges=tuple(_counted(m, rungs[0], digits))) for m in rungs]
    points = tuple((rung.n, max(rung.work, 1)) for rung in counted)
    total = fit_series(points)
    if total is None:
        return None
    history: dict[tuple[int, str], dict[int, Charge]] = {}
    for rung in counted:
        for charge in rung.charges:
            history.setdefault((charge.site, charge.operation), {})[rung.n] = charge
    in_order = {c.site: c.times for c in rungs[-1].charges if c.operation == IN_ORDER}
    places = tuple(
        Place(
            tuple(charges.values()),
            _fit_place(charges, points),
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
        total.noisy,
    )
    return Profile(points, worst, places)


def _counted(rung: Measurement, first: Measurement, digits: bool) -> Iterator[Charge]:
    """Without remarks, and without a big constant, which costs the same as on the first rung."""
    for charge in rung.charges:
        if charge.operation not in (BIG_NUMBERS, IN_ORDER):
            yield charge
        elif charge.operation == BIG_NUMBERS and digits and charge not in first.charges:
            # A few huge products, done in C, beat a loop of n steps at any size that matters.
            if 4 * charge.times < rung.n:
                yield replace(charge, work=min(charge.work, 1 + rung.n // 8))
            else:
                yield charge


def _fit_place(charges: dict[int, Charge], totals: tuple[Point, ...]) -> Estimate | None:
    n, total = totals[-1]
    work = charges[n].work
    estimate = fit_series([(size, charge.work) for size, charge in charges.items()])
    if estimate is None or 3 * work >= total:
        return estimate
    if work < _least_credible_work(estimate.best, n, total):
        return None
    credible = work >= _least_credible_work(estimate.high, n, total)
    return estimate if credible else replace(estimate, high=estimate.best)


def _least_credible_work(order: Order, n: int, total: int) -> float:
    """A rare branch can rise steeply by chance, but then it stays far below the order it mimics."""
    if order == EXPONENTIAL:
        return total / 50
    if order.logs:
        return max(1.5 * n**order.degree, 6)
    if order == LINEAR_ROOT:
        return float(n**order.degree / 8)
    return max(2 * n ** (order.degree - 1), n**order.degree / 200, 16)
