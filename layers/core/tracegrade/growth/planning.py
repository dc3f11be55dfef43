"""Which further sizes are worth measuring."""

from tracegrade.growth.assessment import Assessment, Judgement
from tracegrade.growth.baseline import Baseline, Ladder, at_most, fuels
from tracegrade.growth.orders import EXPONENTIAL, LINEAR_ROOT, QUADRATIC
from tracegrade.growth.profile import Profile, completed
from tracegrade.growth.series import is_erratic
from tracegrade.growth.thresholds import (
    CONVINCING_SIZE,
    FAR_SIZE,
    FURTHER_FUELS,
    MIN_POINTS,
    REASSURING_SIZE,
    STRIDE,
)
from tracegrade.model.forecast import forecast


def next_rungs(assessment: Assessment, attempt: int) -> Ladder:
    """Rungs that would settle a doubt, and that this attempt's fuel might pay for."""
    baseline, made = assessment.baseline, assessment.measurements
    done = completed(made)
    top, spent = max((m.n for m in done), default=0), fuels(done)
    # More fuel cures only a lack of fuel.
    walls = [m.n - 1 for m in made if m.outcome.failure and m.outcome.failure.kind != "budget"]
    target = min([_size_wanted(assessment, attempt), *walls])
    wanted = [n for n in baseline.rungs if n <= target and n not in dict(spent)]
    sizes = [n for n in wanted if n < top or forecast(spent, n) <= FURTHER_FUELS[attempt]]
    doubling = [n for n in sizes if n == at_most(baseline.rungs, 1 << (n - 1).bit_length())]
    # Where few sizes can be reached, or luck has a say, the ones in between are needed too.
    is_short = max([top, *doubling]) <= REASSURING_SIZE
    if not (is_short or is_erratic([(m.n, max(m.work, 1)) for m in done])):
        sizes = [n for n in doubling if STRIDE * n >= top]
    return tuple((n, baseline.rungs[n]) for n in sizes)


def reference_is_measured(profile: Profile) -> bool:
    """Whether it has gone as far as a slightly slower program may need to."""
    order = profile.estimate.low
    wanted = REASSURING_SIZE if order >= LINEAR_ROOT else 2 * CONVINCING_SIZE
    return order == EXPONENTIAL or profile.size >= wanted


def _size_wanted(assessment: Assessment, attempt: int) -> int:
    """The size up to which to go on measuring, or 0 if the evidence will do."""
    baseline, judgement = assessment.baseline, assessment.judgement
    if judgement is None:
        return 0 if assessment.early_exit else 2 * REASSURING_SIZE
    profile, estimate = judgement.profile, judgement.profile.estimate
    further = STRIDE * profile.size
    if EXPONENTIAL in (estimate.low, baseline.bar):
        return 0
    # The last run is long, so it goes no further than a rule needs.
    if attempt == len(FURTHER_FUELS) - 1:
        return baseline.far_size if judgement.worse is None else 0
    if judgement.worse is None:
        return max(further, baseline.far_size)
    if assessment.rule == "pulls away":  # The weakest evidence on which a program is blamed.
        return STRIDE * FAR_SIZE
    if attempt:
        return further if judgement.worse and 2 * profile.size < REASSURING_SIZE else 0
    if _may_level_off(baseline, judgement):
        return baseline.convincing_size
    if _is_class_open(baseline, profile):
        return max(further, 2 * REASSURING_SIZE)
    return _size_too_deep(profile)


def _may_level_off(baseline: Baseline, judgement: Judgement) -> bool:
    """Even if one factor of n levels off, a program that is two ahead stays worse."""
    ahead = judgement.profile.estimate.low.degree - baseline.bar.degree
    return (
        bool(judgement.worse)
        and 0 < ahead <= 1
        and judgement.profile.size < baseline.convincing_size
    )


def _is_class_open(baseline: Baseline, profile: Profile) -> bool:
    """A log factor is worth a run only where it may be all that is above the bar."""
    low, high = profile.estimate.low, profile.estimate.high
    log_matters = low < QUADRATIC and baseline.bar < profile.estimate.best
    # A busy place that appeared only at the last sizes has not shown how it grows.
    much = dict(baseline.profile.points)[profile.size] + profile.size
    is_late = any(len(p.charges) < MIN_POINTS and p.last.work > much for p in profile.places)
    return is_late or low.degree != high.degree or (low != high and log_matters)


def _size_too_deep(profile: Profile) -> int:
    """Where a call for each item, or each pair, would pass Python's limit. The student is told."""
    calls = [place.last.times for place in profile.places if place.last.operation == "recursion"]
    steps = [k for k in (1, 2) for times in calls if abs(times - profile.size // k) <= 1]
    return 2 * FAR_SIZE * min(steps, default=0)
