"""The order of growth of one series of counts, from its slopes on a log-log plot."""

from collections.abc import Sequence
from itertools import pairwise
from math import log, sqrt

from tracegrade.growth.orders import EXPONENTIAL, Order, nearest_order
from tracegrade.growth.thresholds import (
    EXPONENTIAL_SLOPE,
    LUCK,
    MIN_POINTS,
    SMALL,
    SPACINGS,
    WOBBLE,
)
from tracegrade.model.forecast import slope
from tracegrade.model.freezing import frozen

Point = tuple[int, int]
Slopes = tuple[float, float, float]
"""The lowest, the likeliest and the highest."""


@frozen
class Estimate:
    """The likeliest order, between the lowest and the highest that the counts allow."""

    low: Order
    best: Order
    high: Order

    @property
    def clear(self) -> bool:
        return self.low == self.high


def fit_series(points: Sequence[Point], cut_short: Point | None = None) -> Estimate | None:
    """Fit `(n, count)` points, given by rising size. None if there are too few.

    Args:
        cut_short: How far a larger size got before its fuel ran out. That can show an explosion.
    """
    points = [point for point in points if point[1] > 0]
    if len(points) < MIN_POINTS:
        return None
    recent = _recent(points)
    if _explodes(recent) or (cut_short and _explodes(_recent([*points, cut_short]))):
        return Estimate(EXPONENTIAL, EXPONENTIAL, EXPONENTIAL)
    if is_erratic(points):
        low, best, high = _regress(points, recent)
    else:
        low, best, high = _follow(recent)
    n = sqrt(recent[-1][0] * recent[-2][0])
    return Estimate(*(nearest_order(k, n) for k in (low - WOBBLE, best, high + WOBBLE)))


def is_erratic(points: Sequence[Point]) -> bool:
    """Whether luck has a say: a larger input took clearly less work, or the counts zigzag."""
    points = [point for point in points if point[0] >= SMALL]
    drops = any(LUCK * after[1] < before[1] for before, after in pairwise(points))
    bulges = [
        count / (before[1] * (n / before[0]) ** slope(before, after))
        for before, (n, count), after in zip(points, points[1:], points[2:], strict=False)
        if count >= SMALL
    ]
    return drops or (max(bulges, default=1) > LUCK and min(bulges) < 1 / LUCK)


def _recent(points: list[Point]) -> list[Point]:
    """The last few, well apart: between close sizes, rounding swamps the slope."""
    for step in SPACINGS:
        kept = points[-1:]
        for point in reversed(points):
            if SMALL / 2 <= point[0] <= kept[-1][0] / step:
                kept.append(point)
        if len(kept) > MIN_POINTS:
            return kept[MIN_POINTS::-1]
    return points[-MIN_POINTS - 1 :]


def _explodes(recent: list[Point]) -> bool:
    """It is very steep, and each unit of n multiplies the count more evenly than each doubling."""
    size, count = recent[-1]
    counts = [log(count) for _, count in recent]
    by_unit = _line([n for n, _ in recent], counts)[1]
    by_doubling = _line([log(n) for n, _ in recent], counts)[1]
    before, last = (slope(a, b) for a, b in pairwise(recent[-MIN_POINTS:]))
    # One unlucky input can make a small count leap too, but not after a steep rise.
    is_steep = min(2 * before, last) > EXPONENTIAL_SLOPE and count > size**2
    return is_steep and by_unit < by_doubling


def _follow(recent: list[Point]) -> Slopes:
    """A lower-order term adds about c/n to the slope, so it bends a curve one way, less and less.

    Then the last two slopes show where it is heading. Otherwise any of them may be the true one.
    """
    slopes = [slope(a, b) for a, b in pairwise(recent)]
    bends = [after - before for before, after in pairwise(slopes)]
    one_way = max(bends) < WOBBLE or min(bends) > -WOBBLE
    if not one_way or abs(bends[-1]) > 2 * abs(bends[0]) + WOBBLE:
        return (
            min(slopes),
            min(slope(recent[0], recent[-1]), slope(recent[-MIN_POINTS], recent[-1])),
            max(slopes),
        )
    last = slopes[-1]
    heading = last + bends[-1] / (sqrt(recent[-1][0] / recent[-MIN_POINTS][0]) - 1)
    return min(*slopes[-2:], heading), (last + min(last, heading)) / 2, max(last, heading)


def _regress(points: list[Point], recent: list[Point]) -> Slopes:
    """Luck moves each count by a bounded factor, so it matters less over a wide range of sizes.

    But what looks like luck may be a late start, and then the last sizes are the true ones.
    """
    wide = [point for point in points if point[0] >= min(recent[0][0], SMALL)]
    overall, residue, spread = _line([log(n) for n, _ in wide], [log(c) for _, c in wide])
    margin = 2 * sqrt(residue / (len(wide) - 2) / spread)
    steepest = max(1, *(slope(a, b) for a, b in pairwise(recent)))
    low = min(overall - margin, slope(recent[-MIN_POINTS], recent[-1]))
    return low, min(overall, steepest), overall + margin


def _line(xs: Sequence[float], ys: Sequence[float]) -> tuple[float, float, float]:
    """By least squares: its slope, the sum of the squared misses, and that of the xs' spread."""
    x_mean, y_mean = sum(xs) / len(xs), sum(ys) / len(ys)
    centred = [(x - x_mean, y - y_mean) for x, y in zip(xs, ys, strict=True)]
    spread = sum(x * x for x, _ in centred)
    fitted = sum(x * y for x, y in centred) / spread
    return fitted, sum((y - fitted * x) ** 2 for x, y in centred), spread
