"""Choosing what to trace, for a bundle that has no `inputs`.

A small worst case makes every strategy do all of its work. But worst cases tend to be uniform, as a
text of one letter is, so the richest of the small tests are traced too.
"""

from collections.abc import Sequence
from typing import Final

from tracegrade.bundle.definition import Case
from tracegrade.growth import Baseline
from tracegrade.model.values import raised_names

TELLING_SIZE: Final = 12
_TESTS: Final = 2
_TESTS_ALONE: Final = 4
# Beyond these, a trace would hold only the beginning of most programs.
_MAX_CHARACTERS: Final = 600
_MAX_FUEL: Final = 20_000


def telling_inputs(tests: Sequence[Case], baselines: Sequence[Baseline]) -> tuple[Case, ...]:
    rungs = [rung_near(baseline, TELLING_SIZE) for baseline in baselines]
    richest = richest_first(tests)[: _TESTS if baselines else _TESTS_ALONE]
    return tuple(dict.fromkeys((*rungs, *richest)))


def rung_near(baseline: Baseline, size: int) -> Case:
    """The first that is of this size or more, or else the last."""
    n = min((n for n in baseline.inputs if n >= size), default=max(baseline.inputs))
    return Case(baseline.inputs[n], baseline.expected[n])


def richest_first(tests: Sequence[Case]) -> list[Case]:
    """The small tests that have an answer. If there are none, the smallest test."""
    by_size = sorted(tests, key=_size, reverse=True)
    small = [
        test
        for test in by_size
        if _size(test) < _MAX_CHARACTERS
        and test.fuel < _MAX_FUEL
        and not raised_names(test.expected)
    ]
    return small or by_size[-1:]


def _size(case: Case) -> int:
    return len(repr(case.arguments))
