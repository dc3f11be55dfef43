"""The order of growth of one series of counts."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import log, sqrt
from typing import Final

from tracegrade.growth.orders import EXPONENTIAL, LINEAR, ROOT, Order, log_size, nearest_order

Point = tuple[int, int]

MIN_POINTS: Final = 3
# A slope this close to the border between two orders, in log factors, could belong to either.
BORDER: Final = 0.15
# Slopes that differ by less than this are the same slope.
WOBBLE: Final = 0.02
# A lower-order term bends the slope gradually. A sudden change of this much is luck.
LURCH: Final = 0.1
# No ordinary polynomial is this steep, and no polynomial keeps getting steeper as a power of n.
EXPONENTIAL_SLOPE: Final = 3.6
STEEPENING: Final = 0.35
MIN_STEADY_SIZE: Final = 8
LUCKY_DROP: Final = 0.8
ZIGZAG: Final = 1.3


@dataclass(frozen=True)
class Estimate:
    """The likeliest order, between the lowest and the highest that the counts allow."""

    low: Order
    best: Order
    high: Order
    noisy: bool = False

    @property
    def clear(self) -> bool:
        return self.low == self.high


def fit_series(points: Sequence[Point]) -> Estimate | None:
    """Fit `(n, count)` points, given by rising size. None if there are too few."""
    points = [point for point in points if point[1] > 0]
    recent = _spread(points)[-4:]
    if len(recent) < MIN_POINTS:
        return None
    slopes = [slope(a, b) for a, b in pairwise(recent)]
    size, count = recent[-1]
    n = sqrt(size * recent[-2][0])
    # One unlucky input can make a small count leap, but not this far.
    if _explodes(slopes, size / recent[1][0]) and count > size**2.5:
        return Estimate(EXPONENTIAL, EXPONENTIAL, EXPONENTIAL)
    noisy = not _is_smooth(slopes) or is_erratic(points)
    least, best, most = (
        _noisy_slopes(points, recent, slopes) if noisy else _smooth_slopes(recent, slopes)
    )
    border = BORDER / log_size(n)
    low, high = nearest_order(least - border, n), nearest_order(most + border, n)
    likeliest = nearest_order(best, n)
    # A scan that ends by luck is far commoner than a square root.
    if noisy and likeliest == ROOT and best > 0.6 and high >= LINEAR:
        likeliest = LINEAR
    return Estimate(low, likeliest, high, noisy)


def is_erratic(points: Sequence[Point]) -> bool:
    """Whether luck has a say: a larger input took clearly less work, or the counts zigzag."""
    points = [point for point in points if point[0] >= MIN_STEADY_SIZE]
    if any(after[1] < LUCKY_DROP * before[1] for before, after in pairwise(points)):
        return True
    # How far each point lies from the line between its neighbours.
    bulges = []
    for before, (n, count), after in zip(points, points[1:], points[2:], strict=False):
        on_the_line = before[1] * (n / before[0]) ** slope(before, after)
        bulges.append(count / on_the_line)
    return max(bulges, default=1) > ZIGZAG and min(bulges) < 1 / ZIGZAG


def slope(a: tuple[int, float], b: tuple[int, float]) -> float:
    """The exponent k for which count = c * n^k passes through both points."""
    return log(b[1] / a[1]) / log(b[0] / a[0])


def _spread(points: list[Point]) -> list[Point]:
    """Drop points that are close together: between those, rounding swamps the slope."""
    for step, smallest in ((1.9, 4), (1.3, 3)):
        kept = points[-1:]
        for point in reversed(points):
            if smallest <= point[0] <= kept[-1][0] / step:
                kept.append(point)
        if len(kept) > MIN_POINTS:
            return kept[::-1]
    return points


def _explodes(slopes: list[float], span: float) -> bool:
    last = slopes[-1]
    return (
        last > EXPONENTIAL_SLOPE
        and last > slopes[-2] > last / 4
        and last > span**STEEPENING * max(slopes[:-2] or slopes[:1])
    )


def _is_smooth(slopes: list[float]) -> bool:
    changes = [after - before for before, after in pairwise(slopes)]
    lurches = abs(changes[-1]) > LURCH + 1.5 * abs(changes[0])
    return not lurches and (max(changes) < WOBBLE or min(changes) > -WOBBLE)


def _smooth_slopes(recent: list[Point], slopes: list[float]) -> tuple[float, float, float]:
    """A lower-order term bends the slope by about c/n, so two slopes show where it is heading."""
    before, last = (_mean_reciprocal(a[0], b[0]) for a, b in pairwise(recent[-3:]))
    limit = slopes[-1] + (slopes[-1] - slopes[-2]) * min(last / (before - last), 2)
    return (
        min(*slopes[-2:], limit),
        (slopes[-1] + min(limit, slopes[-1])) / 2,
        max(slopes[-1], limit),
    )


def _mean_reciprocal(small: int, large: int) -> float:
    return (1 / small - 1 / large) / log(large / small)


def _noisy_slopes(
    points: list[Point], recent: list[Point], slopes: list[float]
) -> tuple[float, float, float]:
    """Luck moves each count by a bounded factor, so it matters less over a wide range of sizes."""
    smallest = min(recent[0][0], max(MIN_STEADY_SIZE, points[-1][0] // 256))
    overall, error = _regress([point for point in points if point[0] >= smallest])
    if is_erratic(points):
        # What looks like luck may be a late start, and then the last sizes are the true ones.
        low = min(overall - 2.5 * error, slope(recent[-3], recent[-1]))
        most = max(*slopes, 1)
        return low, min(overall, most), min(overall + 2 * error, most + error)
    lately = slope(recent[0], recent[-1])
    low = max(min(slopes), min(overall - 2 * error, lately))
    high = min(max(slopes), max(overall + 2 * error, lately))
    # The last slope alone may be luck, or it may be a loop levelling off.
    return min(low, slopes[-1]), max(low, min(overall, lately)), high


def _regress(points: list[Point]) -> tuple[float, float]:
    """The least-squares slope on a log-log plot, and its standard error."""
    xs = _centred([log(n) for n, _ in points])
    ys = _centred([log(count) for _, count in points])
    spread = sum(x * x for x in xs)
    fitted = sum(x * y for x, y in zip(xs, ys, strict=True)) / spread
    residue = sum((y - fitted * x) ** 2 for x, y in zip(xs, ys, strict=True))
    return fitted, sqrt(residue / (len(points) - 2) / spread)


def _centred(values: list[float]) -> list[float]:
    mean = sum(values) / len(values)
    return [value - mean for value in values]
