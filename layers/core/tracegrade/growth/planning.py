"""Which further sizes are worth measuring, and with how much fuel."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Final

from tracegrade.growth.assessment import Assessment
from tracegrade.growth.baseline import Baseline, Ladder, rough_fuel
from tracegrade.growth.judging import TINY_SIZE, Judgement
from tracegrade.growth.orders import EXPONENTIAL, QUADRATIC
from tracegrade.growth.profile import Profile, completed
from tracegrade.growth.series import MIN_POINTS, is_erratic, slope
from tracegrade.model.forecast import forecast
from tracegrade.model.protocol import Measurement

# The first pays for any doubt about the class. The others are spent only if the verdict is open.
FURTHER_FUELS: Final = (400_000, 1_500_000, 8_000_000)
STEEP_SLOPE: Final = 3.3
ENOUGH_SIZES: Final = 5
TOO_DEEP: Final = 2048


def next_rungs(assessment: Assessment, attempt: int) -> Ladder:
    """Rungs that would settle a doubt, and that this attempt's fuel might pay for."""
    baseline, made, judgement = assessment.baseline, assessment.measurements, assessment.judgement
    done = completed(made)
    top = done[-1].n if done else 0
    # More fuel cures only a lack of fuel.
    walls = [m.n for m in made if m.outcome.failure and m.outcome.failure.kind != "budget"]
    target = _size_wanted(baseline, judgement, attempt)
    if judgement and not (target or walls or attempt):
        too_deep = _size_too_deep(judgement.profile)
        if too_deep > top and too_deep in baseline.rungs:
            return ((too_deep, baseline.rungs[too_deep]),)
        return ()
    measured, costs = {m.n for m in done}, [(m.n, rough_fuel(m)) for m in done]
    sizes = [
        n
        for n in baseline.rungs
        if n not in measured and n <= target and all(n < wall for wall in walls)
        if n < top or forecast(costs, n) <= FURTHER_FUELS[attempt]
    ]
    doubling = [n for n in sizes if n.bit_count() == 1 or n == baseline.last_allowed]
    doubling = [n for n in doubling if 8 * n >= top]
    if not done:
        chosen = doubling[:1] + doubling[2::2]
    elif _is_steep(made):
        # Each further size costs more than all before it, so take only as many as are needed.
        cheap = [n for n in sizes if n < top <= 2 * n]
        chosen = cheap + [n for n in sizes if n > top][:2]
    elif len(done) + len(doubling) < ENOUGH_SIZES:
        chosen = [n for n in sizes if 2 * n >= top]
    elif judgement and is_erratic(judgement.profile.points):
        chosen = sizes
    else:
        chosen = doubling
    return tuple((n, baseline.rungs[n]) for n in chosen)


def _size_wanted(baseline: Baseline, judgement: Judgement | None, attempt: int) -> int:
    """The size up to which to go on measuring, or 0 if the evidence will do."""
    if judgement is None:
        return baseline.convincing_size
    profile, estimate = judgement.profile, judgement.profile.estimate
    further = max(4 * profile.size, baseline.convincing_size)
    if judgement.excuse or estimate.low == EXPONENTIAL:
        return 0
    if judgement.worse is None:
        if attempt >= 2 and profile.size >= baseline.reassuring_size:
            return 0
        # A narrow gap shows only at large sizes. A wide one gets one cheaper try first.
        if estimate.best.degree < baseline.bar.degree + 1 or attempt > 0:
            return max(further, baseline.far_size)
        return further
    # Even if one factor of n levels off, a program that is two ahead stays worse.
    narrowly = judgement.worse and estimate.low.degree <= baseline.bar.degree + 1
    if narrowly and profile.size < baseline.convincing_size:
        return baseline.convincing_size if attempt < 2 else 0
    if attempt == 1 and profile.size < TINY_SIZE and baseline.bar != EXPONENTIAL:
        return further
    if attempt > 0 or baseline.bar == EXPONENTIAL:
        return 0
    only_a_log_in_doubt = estimate.low.degree == estimate.high.degree and (
        estimate.low >= QUADRATIC or estimate.best <= baseline.bar
    )
    if not (estimate.clear or only_a_log_in_doubt) or _has_newcomer(profile):
        return further
    return baseline.reassuring_size if profile.size < baseline.reassuring_size else 0


def _has_newcomer(profile: Profile) -> bool:
    """A busy place that appeared only at the last sizes, too late to show how it grows."""
    return any(
        len(place.charges) < MIN_POINTS and 4 * place.last.work > profile.work
        for place in profile.places
    )


def _size_too_deep(profile: Profile) -> int:
    """Where a call for each item, or each pair, would pass Python's limit. The student is told."""
    calls = [place.last.times for place in profile.places if place.last.operation == "recursion"]
    steps = [k for k in (1, 2) for times in calls if abs(times - profile.size // k) <= 1]
    return TOO_DEEP * min(steps, default=0)


def _is_steep(measurements: Sequence[Measurement]) -> bool:
    """Whether doubling n is too big a step. A call that was cut short gives a lower bound."""
    counts: dict[int, int] = {}
    for measurement in measurements:
        counts[measurement.n] = max(measurement.work, counts.get(measurement.n, 1))
    points = sorted(counts.items())
    steep = any(slope(a, b) > STEEP_SLOPE for a, b in pairwise(points[-3:]))
    return steep and not is_erratic(points[:-1])
