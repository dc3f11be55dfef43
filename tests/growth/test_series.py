import random
from math import ceil, comb, factorial, isqrt, log2

import pytest

from tracegrade.growth import orders
from tracegrade.growth.series import fit_series

WIDE = (4, 8, 16, 32, 64, 128, 256, 1024)
NARROW = (4, 8, 16, 32, 64, 128)
FINE = (4, 5, 6, 7, 8, 10, 12, 14, 16)


@pytest.mark.parametrize(
    ("count", "sizes", "order"),
    [
        (lambda n: 7, WIDE, orders.CONSTANT),
        (lambda n: min(n, 26), WIDE, orders.CONSTANT),
        (lambda n: ceil(log2(n + 1)), WIDE, orders.LOGARITHMIC),
        (lambda n: log2(n) - 1, WIDE, orders.LOGARITHMIC),
        (lambda n: isqrt(n) - 1, WIDE, orders.ROOT),
        (lambda n: n, NARROW, orders.LINEAR),
        (lambda n: n - 26, WIDE, orders.LINEAR),
        (lambda n: n + 30, WIDE, orders.LINEAR),
        (lambda n: n * min(n, 26), WIDE, orders.LINEAR),
        (lambda n: n * log2(n), NARROW, orders.LINEARITHMIC),
        (lambda n: n * log2(n) - 1.25 * n, WIDE, orders.LINEARITHMIC),
        (lambda n: n * isqrt(n), WIDE, orders.LINEAR_ROOT),
        (lambda n: comb(n, 2), NARROW, orders.QUADRATIC),
        (lambda n: n * n * log2(n), NARROW, orders.QUADRATIC_LOG),
        (lambda n: comb(n, 3), NARROW[:4], orders.CUBIC),
        (lambda n: comb(n, 4), NARROW[:4], orders.ABOVE_CUBIC),
        (lambda n: n**5, FINE, orders.ABOVE_CUBIC),
        (lambda n: 1.618**n, FINE, orders.EXPONENTIAL),
        (lambda n: 2 ** (n / 4), (4, 8, 16, 24, 32, 48, 64), orders.EXPONENTIAL),
        (factorial, (3, 4, 5, 6, 7), orders.EXPONENTIAL),
    ],
)
def test_a_formula_gets_its_order(count, sizes, order):
    estimate = fit_series([(n, int(count(n))) for n in sizes])
    assert estimate.low <= estimate.best == order <= estimate.high


def test_two_sizes_are_too_few():
    assert fit_series([(4, 0), (8, 64), (16, 256)]) is None


@pytest.mark.parametrize(("noise", "bar"), [(0.05, orders.LINEAR), (0.4, orders.LINEARITHMIC)])
def test_luck_almost_never_proves_a_higher_order(noise, bar):
    rng = random.Random(0)
    lows = [
        fit_series([(n, int(10 * n * rng.lognormvariate(0, noise))) for n in WIDE]).low
        for _ in range(2000)
    ]
    assert sum(low > bar for low in lows) <= 10


def test_luck_does_not_hide_a_quadratic():
    rng = random.Random(0)
    for _ in range(500):
        points = [(n, int(n * n * rng.lognormvariate(0, 0.1))) for n in NARROW]
        assert fit_series(points).high > orders.LINEARITHMIC


def test_one_unlucky_input_is_not_an_explosion():
    assert fit_series([(4, 28), (8, 47), (16, 84), (32, 52), (64, 2630)]).best < orders.CUBIC
