"""What to tell a student from one set of measurements: an order, and whether it is worse."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Final

from tracegrade.growth.baseline import Baseline
from tracegrade.growth.comparing import NARROW_RATIO, compare, keeps_pace, ratios
from tracegrade.growth.fairness import Excuse
from tracegrade.growth.orders import (
    CUBIC,
    EXPONENTIAL,
    LINEAR,
    LINEAR_ROOT,
    LINEARITHMIC,
    QUADRATIC,
    QUADRATIC_LOG,
    Order,
)
from tracegrade.growth.profile import Profile, completed, fit_profile
from tracegrade.growth.series import Estimate, is_erratic
from tracegrade.model.protocol import Measurement

# The fuel takes any ordinary polynomial at least this far.
TINY_SIZE: Final = 16


@dataclass(frozen=True)
class Judgement:
    profile: Profile
    order: Order
    """The one to report."""
    worse: bool | None
    ratio: float
    """How many times the reference's work the program did at its largest size."""
    reason: str
    """Which rule of `comparing` decided, for whoever debugs a verdict."""
    excuse: Excuse | None = None
    """Why `worse` is None, when it is not for want of measurements."""


def judge(baseline: Baseline, measurements: Sequence[Measurement]) -> Judgement | None:
    """None if the program finished on too few sizes."""
    profile = fit_profile(measurements, digits=baseline.small_numbers)
    if profile is None:
        return None
    if paired := _fit_with_shared_luck(baseline, measurements, profile):
        profile = replace(profile, estimate=paired)
        worse: bool | None = paired.low > LINEARITHMIC
        reason = "it was fitted against the reference's work, which varies by the same luck"
    else:
        worse, reason = compare(baseline, profile)
    order = _order(baseline, profile, worse)
    ratio = ratios(baseline, profile)[profile.size]
    if worse and _only_sorts_what_is_in_order(baseline, profile):
        return Judgement(profile, order, None, ratio, reason, "sort in order")
    reads_more = profile.estimate.low > baseline.profile.estimate.high and ratio >= NARROW_RATIO
    if worse is False and baseline.excuse and reads_more:
        return Judgement(profile, order, None, ratio, reason, baseline.excuse)
    return Judgement(profile, order, worse, ratio, reason)


def _only_sorts_what_is_in_order(baseline: Baseline, profile: Profile) -> bool:
    in_order = {place.in_order for place in profile.places if place.outgrows(baseline.bar)}
    return in_order == {True} and profile.estimate.low.degree == baseline.bar.degree


def _fit_with_shared_luck(
    baseline: Baseline, measurements: Sequence[Measurement], profile: Profile
) -> Estimate | None:
    """Where a scan ends by luck, a linear reference's work is a truer size than n is."""
    theirs = baseline.profile
    if profile.estimate.clear or not is_erratic(theirs.points):
        return None
    if not theirs.estimate.low <= LINEAR <= theirs.estimate.high:
        return None
    work = dict(theirs.points)
    paired = fit_profile(replace(m, n=work[m.n]) for m in completed(measurements))
    if paired is None or paired.size < baseline.reassuring_size:
        return None
    estimate = paired.estimate
    decides = estimate.low > LINEARITHMIC or LINEAR <= estimate.best <= estimate.high < LINEAR_ROOT
    return estimate if decides else None


def _order(baseline: Baseline, profile: Profile, worse: bool | None) -> Order:
    estimate, reference = profile.estimate, baseline.profile.estimate.best
    if worse and profile.size < TINY_SIZE and estimate.best > CUBIC:
        return EXPONENTIAL
    within_reach = estimate.low <= reference <= estimate.high
    by_luck = estimate.noisy and estimate.best.degree == reference.degree
    overrated = reference < estimate.best and (within_reach or keeps_pace(baseline, profile))
    if worse is False and (overrated or (within_reach and by_luck)):
        return reference
    # Far more often than not, a rare order is a common one seen through noise.
    if estimate.low <= QUADRATIC and estimate.best == QUADRATIC_LOG:
        return QUADRATIC
    if estimate.best == LINEAR_ROOT:
        if worse and estimate.high >= QUADRATIC:
            return QUADRATIC
        if not worse and min(estimate.low, reference) <= LINEARITHMIC:
            return LINEARITHMIC
    return estimate.best
