"""Climbing each worst case's ladder, for as long as the measurements leave a doubt."""

from dataclasses import replace
from functools import partial

from tracegrade.grading.answers import first_bad_rung
from tracegrade.grading.early_exits import early_exit
from tracegrade.grading.evidence import Evidence
from tracegrade.grading.running import run_program
from tracegrade.growth import Assessment, Baseline, assess, next_rungs
from tracegrade.growth.baseline import Ladder
from tracegrade.growth.fixed_work import fixed_fuel, without_fixed_work
from tracegrade.growth.thresholds import FURTHER_FUELS
from tracegrade.model.protocol import Measurement, Request, Runner

_Made = tuple[Measurement, ...]


def measure_growth(evidence: Evidence, first: _Made, request: Request, runner: Runner) -> Evidence:
    """Adds the assessments, or a flaw. `first` is what `request` measured, on the first ladder."""
    climber = _Climber(evidence, request, runner)
    assessments: list[Assessment] = []
    for baseline in evidence.bundle.baselines:
        made = climber.climb(baseline, baseline.ladder, baseline.fuel, ()) if assessments else first
        assessments.append(climber.settle(baseline, made))
        if climber.evidence.flaw:
            return climber.evidence
    return replace(climber.evidence, assessments=tuple(assessments))


class _Climber:
    def __init__(self, evidence: Evidence, request: Request, runner: Runner) -> None:
        self.evidence = evidence
        self._request = replace(request, tests=(), inputs=())
        self._runner = runner

    def settle(self, baseline: Baseline, made: _Made) -> Assessment:
        assessment = self._assess(baseline, made)
        for attempt, fuel in enumerate(FURTHER_FUELS):
            if not self.evidence.flaw and (ladder := next_rungs(assessment, attempt)):
                made = self.climb(baseline, ladder, fuel, made)
                assessment = self._assess(baseline, made)
        return assessment

    def climb(self, baseline: Baseline, ladder: Ladder, fuel: int, made: _Made) -> _Made:
        bundle = self.evidence.bundle
        fixed = fixed_fuel(bundle.request, made)
        further = replace(self._request, ladder=ladder, ladder_fuel=fuel, fixed_fuel=fixed)
        self._request, reply, fatal = run_program(further, bundle, self._runner)
        flaw, stopped = first_bad_rung(reply, bundle, baseline), self.evidence.stopped + fatal
        self.evidence = replace(self.evidence, flaw=flaw, stopped=stopped)
        return made + reply.measurements

    def _assess(self, baseline: Baseline, made: _Made) -> Assessment:
        growing = made if self.evidence.bundle.function else without_fixed_work(made)
        return assess(baseline, growing, partial(early_exit, self.evidence.submission))
