"""What a larger size will cost. The guest and the grader both plan by it."""

from math import exp2, log
from typing import Final

# A steeper leap from a tiny cost is more often a special case ending than an explosion.
_MAX_EXPONENT: Final = 7


def forecast(spent: list[tuple[int, int]], n: int) -> float:
    """The cost at size `n`, if it goes on growing as it has so far."""
    if len(spent) < 2:
        return spent[0][1] if spent else 0
    (small, before), (large, last) = spent[-2:]
    if not (0 < before < last and 0 < small < large < n):
        return last
    exponent = slope(spent[-2], spent[-1])
    # Between close sizes luck can pass for steepness, so a longer view caps it.
    if earlier := [point for point in spent if 4 * point[0] <= large and 0 < point[1] < last]:
        exponent = min(exponent, 2 * slope(earlier[-1], spent[-1]))
    doublings = log(n / large, 2)
    power = last * exp2(min(exponent * doublings, _MAX_EXPONENT * max(doublings, 1)))
    if len(spent) > 2 and n > 2 * large:
        return max(power, _parabola(spent[-3:], n))
    return power


def slope(a: tuple[int, float], b: tuple[int, float]) -> float:
    """The exponent k for which count = c * n^k passes through both points."""
    return log(b[1] / a[1]) / log(b[0] / a[0])


def _parabola(points: list[tuple[int, int]], n: int) -> float:
    """Over a long jump, a quadratic term that a linear one has hidden so far takes over."""
    (a, first), (b, second), (c, third) = points
    early, late = (second - first) / (b - a), (third - second) / (c - b)
    return third + (n - c) * (late + (n - b) * (late - early) / (c - a))
