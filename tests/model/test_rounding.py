from collections import deque

import pytest

from tracegrade import keys
from tracegrade.model.rounding import noise, text_without_rounding, without_rounding
from tracegrade.model.values import snapshot, thaw_answer

ROUNDED = 0.1 + 0.2


def passes(expected, actual, arguments=(1,), other_answers=(1.0,)):
    margin = noise(snapshot(arguments), map(snapshot, (expected, *other_answers)))
    return without_rounding(expected, actual, margin) == expected


@pytest.mark.parametrize(
    "wrap",
    [
        lambda x: x,
        lambda x: [(1, x)],
        lambda x: deque([x]),
        lambda x: {"a": [x]},
        lambda x: {x: 1, 7.0: 2},
        lambda x: {(x, 1), (0.0, 1)},
        lambda x: complex(1, x),
    ],
)
def test_rounding_passes_wherever_the_float_is(wrap):
    assert passes(wrap(0.3), wrap(ROUNDED))
    assert not passes(wrap(0.3), wrap(0.3000001))


@pytest.mark.parametrize(
    ("expected", "actual"),
    [
        (10**15, 10**15 + 1),
        (3, 3.0000000000000004),
        (1.0, 10**400),
        (1_700_000_000.5, 1_700_000_000),
        (30_000_000.75, 30_000_000.76),
        (float("inf"), 1e308),
        (0.0, float("nan")),
        ([0.3], (ROUNDED,)),
        ([0.3], [ROUNDED, 1]),
        ([1e15, 1.0], [1e15, 1.001]),
        ("0.3", str(ROUNDED)),
    ],
)
def test_a_mistake_does_not(expected, actual):
    assert not passes(expected, actual, arguments=(1e15,))


def test_near_zero_the_margin_follows_the_input_and_the_answers():
    assert passes(0.0, ROUNDED - 0.3, ([0.1, 0.2, -0.3],))
    assert passes(0.0, (1e6 + 0.1) + 0.2 - (1e6 + 0.3), ([1e6 + 0.1, 0.2, -1e6 - 0.3],))
    assert not passes(2e-15, 0.0, ([1e-15, 3e-15],))
    assert not passes(3.3e-19, 6.6e-19, (5e14,), other_answers=(0.0, 1e-18))


@pytest.mark.parametrize(
    ("expected", "actual", "same"),
    [
        ("x 0.3", f"x\n{ROUNDED}", True),
        ("[0.3,", f"[{ROUNDED},", True),
        ("mean=0.3.", f"mean={ROUNDED}.", True),
        ("0.0", "5.551115123125783e-17", True),
        ("0.00", "-0.00", True),
        ("0.50", "0.5", False),
        ("0.30", str(ROUNDED), False),
        ("2", "2.0", False),
        ("0.33", "0.34", False),
        ("1000000000000000001", "1000000000000000002", False),
        ("a=0.3", f"b={ROUNDED}", False),
    ],
)
def test_printed_floats_may_differ_by_rounding_but_not_in_format(expected, actual, same):
    assert (text_without_rounding(expected, actual, 1e-12).split() == expected.split()) is same


def test_a_comparison_gets_real_views():
    groups = {1: [2], 3: [4]}
    found, values, items = thaw_answer(snapshot([groups.keys(), groups.values(), groups.items()]))
    assert (found, [*values], dict(items)) == ({1, 3}, [[2], [4]], groups)
    assert keys.any_order([[4], [2]], values)
    assert keys.near([1.0, 3.0], found)
