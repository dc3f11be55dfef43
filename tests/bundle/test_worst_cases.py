import json
import random

import pytest

from tracegrade.bundle.evaluation import worst_cases
from tracegrade.bundle.evaluation.worst_cases import build_ladder
from tracegrade.model.exceptions import BundleError


def sizes(worst_case):
    return [n for n, _ in build_ladder(worst_case)]


def test_the_same_worst_case_gives_the_same_ladder_even_with_the_global_generator():
    def worst_case(n, rng):
        return rng.random(), random.random()

    state = random.getstate()
    first = build_ladder(worst_case)
    assert random.getstate() == state
    random.random()
    assert build_ladder(worst_case) == first


def test_sizes_are_close_together_where_exponential_programs_stop():
    assert sizes(lambda n, rng: ([0] * n,))[:7] == [2, 3, 4, 5, 6, 7, 8]


def test_only_small_inputs_go_on_to_large_sizes():
    assert sizes(lambda n, rng: ("a" * n,))[-1] == 4096
    assert sizes(lambda n, rng: (n,))[-1] > 10**6


@pytest.mark.parametrize(
    "worst_case",
    [
        lambda n, rng: ([[0] * n] * n,),
        lambda n, rng: (10**n,),
        lambda n, rng: ("a" * 2 ** min(n, 24),),
    ],
)
def test_the_total_size_is_capped(worst_case):
    rungs = build_ladder(worst_case)
    assert (
        len(json.dumps([a for _, a in rungs], separators=",:")) < worst_cases.MAX_TOTAL_BYTES + 100
    )


def test_a_slow_worst_case_gives_a_short_ladder(monkeypatch):
    monkeypatch.setattr(worst_cases, "MAX_CPU_SECONDS", -1)
    assert len(sizes(lambda n, rng: (n,))) == worst_cases.MIN_RUNGS


def test_a_worst_case_may_be_undefined_at_either_end():
    found = sizes(lambda n, rng: (rng.sample(range(n), 5), rng.sample(range(300), n)))
    assert (found[0], found[-1]) == (5, 256)


def test_sizes_at_which_an_argument_shrinks_to_nothing_are_dropped():
    assert sizes(lambda n, rng: ([1] * n, n // 10))[0] == 10
    assert sizes(lambda n, rng: ([1] * n, 0))[0] == 2


def test_a_worst_case_that_never_works_raises_its_own_error():
    with pytest.raises(ZeroDivisionError):
        build_ladder(lambda n, rng: (n / 0,))


def test_a_bare_value_is_refused_with_the_fix():
    with pytest.raises(BundleError, match=r"returned a list.*\(value,\)"):
        build_ladder(lambda n, rng: [n])


def test_huge_inputs_at_every_size_are_refused():
    with pytest.raises(BundleError, match="very large"):
        build_ladder(lambda n, rng: ("a" * 10**6,))
