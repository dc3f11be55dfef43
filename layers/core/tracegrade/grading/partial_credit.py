"""Counting the tests that a flawed program passes. Its verdict and message are settled already.

The first run stops at the first call that fails. The tests after that one are run here, as trials
that go on after a failure. A program that loops for ever may do so on every test, so only its first
runaway gets a test's whole fuel. After it come two rounds, of at most half of that fuel each:

- a quick one, in which every test gets a little. That is enough for most tests that end at all;
- a patient one, for those that ran out. It ends when a few of them have run out again.

A test that is left after that counts as failed.
"""

from dataclasses import replace
from typing import Final

from tracegrade.bundle.prepared import Exercise, encoded_arguments
from tracegrade.grading import answers
from tracegrade.growth import Baseline
from tracegrade.model.protocol import (
    HEAVY_FUEL,
    LIMITS,
    RUNAWAYS,
    Outcome,
    Reply,
    Request,
    Runner,
    lost_fuel,
)
from tracegrade.sandbox.host.asking import PROCESSES_FOR_TESTS, ask, ask_once

_QUICK_SHARES: Final = 25
"""A quick trial gets no more than this part of its round, however few tests there are."""
_PATIENT_SHARES: Final = 4
_MAX_TIMEOUTS: Final = 3
"""Work that no hook sees is stopped by the clock, which takes seconds each time."""


def count_passes(request: Request, first: Reply, bundle: Exercise, runner: Runner) -> int:
    """`first` is the reply to `request`, and has a flaw among its tests."""
    trials = _Trials(request, first, bundle, runner)
    trials.finish()
    passes = [
        index in trials.outcomes and answers.passes(case, trials.outcomes[index], bundle)
        for index, case in enumerate(trials.cases)
    ]
    passed, inputs = sum(passes[: len(bundle.tests)]), passes[len(bundle.tests) :]
    met_a_limit = trials.count(LIMITS) > 0
    if not bundle.has_large_test or not all(inputs) or (met_a_limit and not passed):
        return passed
    for baseline in bundle.baselines:
        is_climbed = first.measurements and baseline is bundle.baselines[0]
        reply = first if is_climbed else _climb(request, baseline, runner)
        if not _passes_ladder(reply, bundle, baseline, met_a_limit):
            return passed
    return passed + 1


def _climb(request: Request, baseline: Baseline, runner: Runner) -> Reply:
    only = replace(request, tests=(), inputs=(), ladder=baseline.ladder, ladder_fuel=baseline.fuel)
    return ask(runner, only)


def _passes_ladder(reply: Reply, bundle: Exercise, baseline: Baseline, met_a_limit: bool) -> bool:
    """A limit on a large input may only mean a slow program, unless a small test met one too."""
    if not reply.measurements or answers.first_bad_rung(reply, bundle, baseline):
        return False
    ended = [not _failed_by(rung.outcome, LIMITS) for rung in reply.measurements]
    return all(ended) if met_a_limit else any(ended)


def _failed_by(outcome: Outcome, kinds: frozenset[str]) -> bool:
    return outcome.failure is not None and outcome.failure.kind in kinds


class _Trials:
    def __init__(self, request: Request, first: Reply, bundle: Exercise, runner: Runner) -> None:
        self.cases = bundle.tests + bundle.inputs
        self.outcomes = dict(enumerate(first.tests + first.inputs))
        """By the index of the case. The latest trial of each counts."""
        self._request = replace(request, inputs=(), ladder=())
        self._runner = runner
        self._processes = PROCESSES_FOR_TESTS

    def finish(self) -> None:
        whole = self._request.test_fuel
        if not self.count(RUNAWAYS):
            self._try(self._untried(), whole, whole)
        spare, rest = whole // 2, self._untried()
        self._try(rest, spare // max(len(rest), _QUICK_SHARES), spare)
        rest = [i for i in rest if i not in self.outcomes or _failed_by(self.outcomes[i], RUNAWAYS)]
        if rest:
            self._try(rest, spare // min(len(rest), _PATIENT_SHARES), spare)

    def count(self, kinds: frozenset[str]) -> int:
        return sum(_failed_by(outcome, kinds) for outcome in self.outcomes.values())

    def _untried(self) -> list[int]:
        return [index for index in range(len(self.cases)) if index not in self.outcomes]

    def _try(self, indexes: list[int], fuel: int, spare: int) -> None:
        """A trial can end its process, and then the rest go to a fresh one."""
        while indexes and spare > 0 and self._may_go_on():
            request = replace(
                self._request,
                tests=encoded_arguments(self.cases[index] for index in indexes),
                trial_fuel=fuel,
                spare_fuel=spare,
                heavy=any(o.fuel >= HEAVY_FUEL and not o.failure for o in self.outcomes.values()),
            )
            reply = ask_once(self._runner, request)
            self._processes = 0 if reply.failure else self._processes - 1
            self.outcomes.update(zip(indexes, reply.tests, strict=False))
            spare -= sum(lost_fuel(request, o.failure, o.fuel) for o in reply.tests)
            indexes = indexes[len(reply.tests) :]

    def _may_go_on(self) -> bool:
        return self._processes > 0 and self.count(frozenset({"time"})) < _MAX_TIMEOUTS
