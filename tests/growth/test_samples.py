"""Every sample program gets its class, its verdict and advice on its cause."""

import pytest

from tests.growth.samples import bundle_for, samples
from tracegrade import grade
from tracegrade.advice.slow_operations import REPEATED


@pytest.mark.parametrize("sample", samples(), ids=lambda s: f"{s.problem}/{s.name}")
def test_a_sample(sample):
    result = grade(sample.source, bundle_for(sample.problem))
    assert result.growth.growth_class in sample.classes
    assert result.verdict == ("inefficient" if sample.cause else "efficient")
    causes = {spot.cause for spot in result.growth.hot_spots}
    if sample.cause:
        assert sample.cause in causes
    else:  # A program of the reference's class has hot lines only if it does far more work.
        assert bool(causes) == ("times as much work" in result.message)


def test_every_released_cause_has_a_sample():
    others = {"adding lists", "big numbers", "every combination", "long loop", "many calls"}
    others |= {"many passes", "nested loops", "ordering", "repeated calls", "rescanning"}
    others |= {"sorting", "whole input"}
    assert {sample.cause for sample in samples()} - {""} == {*REPEATED.values(), *others}
