"""Counting the tests that a flawed program passes. Its verdict and message are settled already.

The first run stops at the first test that meets a limit. The tests after that one are run here, as
trials that go on after any failure. A program that loops for ever may do so on every test, so
after its first runaway come three rounds, in which it loses one and a half times a test's fuel:

- a quick one, in which every test gets a little. That is enough for most tests that end at all;
- a patient one, for those that ran out. It is repeated for as long as some test ends in it;
- a last one, in which each has all of a test's fuel. It ends with the next runaway.

A test that is left after that counts as failed.
"""

from dataclasses import replace
from itertools import chain
from typing import Final

from tracegrade.bundle.prepared import Exercise, encoded_arguments
from tracegrade.grading import answers
from tracegrade.growth import Baseline
from tracegrade.model.protocol import (
    EXCEPTIONS,
    HEAVY_FUEL,
    LIMITS,
    RUNAWAYS,
    Reply,
    Request,
    Runner,
    lost_fuel,
)
from tracegrade.sandbox.host.asking import PROCESSES_FOR_TESTS, ask, ask_once

_CHEAP_ROUND: Final = 4
"""The quick and the patient round may each lose this part of what the first runaway took."""
_LEAST_RUNAWAY: Final = 10
"""One that printed too much took little fuel, but it counts as this part of a test's at least."""
_QUICK_SHARES: Final = 25
"""A quick trial gets no more than this part of its round, however few tests there are."""
_PATIENT_SHARES: Final = 4
_MAX_TIMEOUTS: Final = 2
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
        is_climbed = first.measurements and not first.paused and baseline is bundle.baselines[0]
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
    ended = [not rung.outcome.failed_by(LIMITS) for rung in reply.measurements]
    return all(ended) if met_a_limit else any(ended)


def _from_both_ends(indexes: list[int]) -> list[int]:
    """The last, the first, and so on inwards. Tests that fail alike tend to be neighbours."""
    return list(chain.from_iterable(zip(reversed(indexes), indexes, strict=True)))[: len(indexes)]


class _Trials:
    def __init__(self, request: Request, first: Reply, bundle: Exercise, runner: Runner) -> None:
        self.cases = bundle.tests + bundle.inputs
        if first.inputs and first.inputs[-1].failed_by(EXCEPTIONS) and not bundle.shape.raises:
            # The inputs count as one test, which is lost whatever the later ones do.
            self.cases = self.cases[: len(first.tests + first.inputs)]
        self.outcomes = dict(enumerate(first.tests + first.inputs))
        """By the index of the case. The latest trial of each counts."""
        self._request = replace(request, inputs=(), ladder=())
        self._runner = runner
        self._given: dict[int, int] = {}
        """The fuel of each case's latest trial."""
        self._processes = PROCESSES_FOR_TESTS

    def finish(self) -> None:
        whole = self._request.test_fuel
        if not self._runaway_fuel():
            self._try(self._untried(), whole, whole)
        spare = max(self._runaway_fuel(), whole // _LEAST_RUNAWAY) // _CHEAP_ROUND
        rest = _from_both_ends(self._untried())
        self._try(rest, spare // max(len(rest), _QUICK_SHARES), spare)
        rest = self._unfinished(rest)
        while rest and self._processes > 1:  # One is kept for the last round.
            self._try(rest, spare // min(len(rest), _PATIENT_SHARES), spare)
            before, rest = rest, self._unfinished(rest)
            if len(rest) == len(before):
                break
        self._try(rest, whole, 1)

    def _runaway_fuel(self) -> int:
        runaways = (o for o in self.outcomes.values() if o.failed_by(RUNAWAYS))
        return max((lost_fuel(self._request, o.failure, o.fuel) for o in runaways), default=0)

    def _unfinished(self, indexes: list[int]) -> list[int]:
        """Those that have had the least fuel come first."""
        left = (
            i for i in indexes if i not in self.outcomes or self.outcomes[i].failed_by(RUNAWAYS)
        )
        return sorted(left, key=lambda index: self._given.get(index, 0))

    def count(self, kinds: frozenset[str]) -> int:
        return sum(outcome.failed_by(kinds) for outcome in self.outcomes.values())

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
            self._given.update(dict.fromkeys(indexes[: len(reply.tests)], fuel))
            spare -= sum(lost_fuel(request, o.failure, o.fuel) for o in reply.tests)
            indexes = indexes[len(reply.tests) :]

    def _may_go_on(self) -> bool:
        return self._processes > 0 and self.count(frozenset({"time"})) < _MAX_TIMEOUTS
