"""Measuring a program until the evidence will do, and saying what it shows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from tracegrade.growth import wording
from tracegrade.growth.baseline import Baseline, Ladder
from tracegrade.growth.causes import find_hot_spots
from tracegrade.growth.judging import judge
from tracegrade.growth.levelling import size_for_source
from tracegrade.growth.planning import FURTHER_FUELS, next_rungs
from tracegrade.model.protocol import Measurement
from tracegrade.model.result import Growth

Remeasure = Callable[[Ladder, int], tuple[Measurement, ...]]


@dataclass(frozen=True)
class Assessment:
    """Growth's testimony. `worse` is None when it cannot say, and then a note says why."""

    growth: Growth | None
    worse: bool | None
    summary: str
    notes: tuple[str, ...]
    measurements: tuple[Measurement, ...]


def assess(
    baseline: Baseline,
    measurements: Sequence[Measurement],
    remeasure: Remeasure,
    where: Callable[[int], str],
    source: str,
) -> Assessment:
    """Judge the first request's measurements, and make more if they leave doubt."""
    cut_off = min(size_for_source(source), baseline.profile.size)
    baseline = replace(baseline, convincing_size=max(baseline.convincing_size, cut_off))
    made = tuple(measurements)
    judgement = judge(baseline, made)
    for attempt, fuel in enumerate(FURTHER_FUELS):
        if ladder := next_rungs(baseline, made, judgement, attempt):
            made += remeasure(ladder, fuel)
            judgement = judge(baseline, made)
    notes = wording.limit_notes(made, where)
    if judgement is None:
        return Assessment(None, None, "", (*notes, wording.TOO_FEW_SIZES), made)

    profile, worse = judgement.profile, judgement.worse
    if not worse and (unseen := wording.unseen_notes(made, where)):
        worse = None
        notes += unseen
    elif worse is None:
        notes.append(judgement.excuse or wording.thin_evidence(profile))
    elif worse and any(c.unseen for m in baseline.measurements for c in m.charges):
        worse = None
        notes.append(wording.REFERENCE_UNSEEN)

    reference = baseline.profile.estimate.best
    growth = Growth(
        growth_class=judgement.order.growth_class,
        reference_class=reference.growth_class,
        hot_spots=find_hot_spots(profile, reference, source) if worse else (),
        points=profile.points,
        reference_points=tuple(p for p in baseline.profile.points if p[0] <= profile.size),
    )
    summary = wording.summary(judgement.order, reference, worse, profile.size, judgement.ratio)
    return Assessment(growth, worse, summary, tuple(notes), made)
