"""What a program's measurements show: an order, whether it is worse, and which rule decided."""

from collections.abc import Sequence
from typing import Final

from tracegrade.growth.baseline import Baseline
from tracegrade.growth.comparison import Comparison, EarlyExit
from tracegrade.growth.judging import UNFIT_INPUTS, judge
from tracegrade.growth.orders import (
    CONSTANT,
    LINEAR,
    LINEAR_ROOT,
    LINEARITHMIC,
    QUADRATIC,
    QUADRATIC_LOG,
    Order,
)
from tracegrade.growth.profile import Profile, fit_profile, has_unseen_work
from tracegrade.model.freezing import frozen
from tracegrade.model.protocol import Measurement

# Far more often than not, a rare order is a common one seen through noise. By whether it is worse.
_COMMONER: Final = {
    (LINEAR_ROOT, False): LINEARITHMIC,
    (LINEAR_ROOT, True): QUADRATIC,
    (QUADRATIC_LOG, False): QUADRATIC,
    (QUADRATIC_LOG, True): QUADRATIC,
}


@frozen
class Trend:
    """All of growth's testimony that bears on a verdict. `Trend()` is none at all."""

    growth_class: str | None = None
    worse: bool | None = None
    """Than the reference's. None when growth cannot say."""
    unseen: bool = False
    """Some of the program's work could not be counted."""


@frozen
class Judgement:
    profile: Profile
    order: Order
    """The one to report."""
    ratio: float
    """How many times the reference's work the program did at its largest size."""
    worse: bool | None
    """By the counts alone, before any doubt about what they are worth."""
    only_moves: bool
    """So `ratio` says little about time."""


@frozen
class Assessment:
    baseline: Baseline
    measurements: tuple[Measurement, ...]
    judgement: Judgement | None
    """None if the program finished on too few sizes, or stops at once."""
    trend: Trend
    rule: str
    """The name of the rule or doubt in `judging` that decided."""
    heavy: bool = False
    """It is not worse, but it does so much more work that the student is told."""
    early_exit: int = 0
    """For "stops at once": the line of the loop."""


def assess(
    baseline: Baseline, measurements: Sequence[Measurement], find_early_exit: EarlyExit
) -> Assessment:
    made, unseen = tuple(measurements), has_unseen_work(measurements)
    profile = fit_profile(made, digits=baseline.small_numbers)
    if profile is None:
        return Assessment(baseline, made, None, Trend(unseen=unseen), "too few sizes")
    comparison = Comparison(baseline, made, profile, find_early_exit)
    rule, doubt = judge(comparison)
    order, name = _order(comparison, rule.worse), (doubt or rule).name
    if name == "stops at once":  # Its counts say nothing of its order.
        return Assessment(baseline, made, None, Trend(), name, early_exit=comparison.early_exit)
    return Assessment(
        baseline,
        made,
        Judgement(profile, order, comparison.ratio, rule.worse, comparison.only_moves),
        Trend(order.growth_class, None if doubt else rule.worse, unseen),
        name,
        heavy=doubt is None and not rule.worse and comparison.is_heavy,
    )


def worst(assessments: Sequence[Assessment]) -> Assessment:
    """Of one program on several shapes of input. A shape that cannot judge it gives way."""
    telling = [assessment for assessment in assessments if assessment.rule not in UNFIT_INPUTS]
    return max(telling or assessments, key=_badness)


def _badness(assessment: Assessment) -> tuple[int, bool, Order, float]:
    judgement = assessment.judgement
    order, ratio = (judgement.order, judgement.ratio) if judgement else (CONSTANT, 0)
    return (False, None, True).index(assessment.trend.worse), assessment.heavy, order, ratio


def _order(comparison: Comparison, worse: bool | None) -> Order:
    """Of the orders that the counts allow, the one that is likeliest beside the verdict."""
    estimate, reference = comparison.profile.estimate, comparison.baseline.profile.estimate.best
    if comparison.paired and reference == LINEAR and worse:
        estimate = comparison.paired
    if worse is False and comparison.only_catches_up:
        return reference
    is_alike = worse is False and reference > CONSTANT and reference.degree <= estimate.best.degree
    likeliest = (reference if is_alike else None, _COMMONER.get((estimate.best, bool(worse))))
    return next((o for o in likeliest if o and estimate.low <= o <= estimate.high), estimate.best)
