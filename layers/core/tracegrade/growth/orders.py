"""Orders of growth, and the slope that each one has on a log-log plot."""

from bisect import bisect
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from math import inf, log
from typing import Final


@dataclass(frozen=True, order=True)
class Order:
    """n to the power `degree`, times `logs` factors of log n."""

    degree: float
    logs: int
    growth_class: str = field(compare=False)
    words: str = field(compare=False)
    """Completes "its work ..." for a reader who has not met the notation."""

    def slope(self, n: float) -> float:
        return self.degree + self.logs / log_size(n)


CONSTANT: Final = Order(0, 0, "1", "stays the same however large n is")
LOGARITHMIC: Final = Order(0, 1, "log n", "grows like log n (doubling n adds only a few steps)")
ROOT: Final = Order(0.5, 0, "sqrt n", "grows like sqrt n (four times the n, twice the work)")
LINEAR: Final = Order(1, 0, "n", "grows like n (twice the n, twice the work)")
LINEARITHMIC: Final = Order(
    1, 1, "n log n", "grows like n log n (twice the n, a little over twice the work)"
)
LINEAR_ROOT: Final = Order(
    1.5, 0, "n sqrt n", "grows like n sqrt n (twice the n, nearly three times the work)"
)
QUADRATIC: Final = Order(2, 0, "n^2", "grows like n^2 (twice the n, four times the work)")
QUADRATIC_LOG: Final = Order(
    2, 1, "n^2 log n", "grows like n^2 log n (twice the n, over four times the work)"
)
CUBIC: Final = Order(3, 0, "n^3", "grows like n^3 (twice the n, eight times the work)")
# Results have no class between n^3 and exponential, but a cubic reference must still beat this.
ABOVE_CUBIC: Final = Order(
    4, 0, "n^3", "grows even faster than n^3 (twice the n, over ten times the work)"
)
EXPONENTIAL: Final = Order(
    inf, 0, "exponential", "grows exponentially (adding a little to n multiplies the work)"
)

_POLYNOMIAL: Final = (
    *(CONSTANT, LOGARITHMIC, ROOT, LINEAR, LINEARITHMIC, LINEAR_ROOT),
    *(QUADRATIC, QUADRATIC_LOG, CUBIC, ABOVE_CUBIC),
)


def log_size(n: float) -> float:
    """ln n, kept large enough that a log factor never looks steeper than a square root."""
    return max(log(n), 2.5)


def nearest_order(slope: float, n: float) -> Order:
    """The order whose slope around size `n` is closest to `slope`."""
    return _POLYNOMIAL[bisect(_borders(n), slope)]


@lru_cache(maxsize=256)
def _borders(n: float) -> list[float]:
    return [(lower.slope(n) + higher.slope(n)) / 2 for lower, higher in pairwise(_POLYNOMIAL)]
