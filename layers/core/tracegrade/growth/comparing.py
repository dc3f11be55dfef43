"""Whether a program's work grows faster than the reference's. Doubt counts in its favour."""

from typing import Final, NamedTuple

from tracegrade.growth.baseline import Baseline
from tracegrade.growth.orders import CONSTANT, EXPONENTIAL, LINEAR, LOGARITHMIC, QUADRATIC
from tracegrade.growth.profile import Place, Profile
from tracegrade.growth.series import is_erratic, slope

# A ratio is a program's work over the reference's. A gap is the power of n by which that grows.
# These are the least that make a program worse...
# ...by less than a factor of n,
NARROW_RATIO: Final = 1.5
NARROW_GAP: Final = 0.08
# ...when its work varies too wildly to fit, on most inputs from LUCKY_SIZE,
LUCKY_RATIO: Final = 10
LUCKY_GAP: Final = 0.3
LUCKY_SIZE: Final = 48
# ...and when both are exponential.
EXPONENTIAL_RATIO: Final = 20
EXPONENTIAL_GAP: Final = 2.5


class Comparison(NamedTuple):
    worse: bool | None
    """None if the measurements do not say."""
    reason: str
    """For whoever debugs a verdict. Students never read it."""


def compare(baseline: Baseline, profile: Profile) -> Comparison:
    if baseline.bar == EXPONENTIAL:
        far_behind = ratios(baseline, profile)[profile.size] >= EXPONENTIAL_RATIO
        if far_behind and _gap(baseline, profile, 1.3) > EXPONENTIAL_GAP:
            return Comparison(True, "it falls far behind an exponential reference")
        return Comparison(False, "it stays near an exponential reference")
    if profile.estimate.low <= baseline.bar:
        return _when_it_may_be_as_good(baseline, profile)
    return _when_it_looks_worse(baseline, profile)


def ratios(baseline: Baseline, profile: Profile) -> dict[int, float]:
    """How many times the reference's work the program did, by size."""
    reference = dict(baseline.profile.points)
    return {n: work / reference[n] for n, work in profile.points}


def keeps_pace(baseline: Baseline, profile: Profile) -> bool:
    """The whole grows as the reference does, though a part that starts late may rise faster."""
    if profile.estimate.best >= QUADRATIC or _orders_needlessly(baseline, profile):
        return False
    return baseline.bar >= LINEAR and _gap(baseline, profile, 4) < NARROW_GAP


def _orders_needlessly(baseline: Baseline, profile: Profile) -> bool:
    """A sort's log factor is in the cost table. Any other narrow gap is only inferred."""
    return any(place.orders and place.outgrows(baseline.bar) for place in profile.places)


def _when_it_may_be_as_good(baseline: Baseline, profile: Profile) -> Comparison:
    estimate, bar = profile.estimate, baseline.bar
    if profile.size < baseline.reassuring_size:
        return Comparison(None, "it may be within the bar, but only small sizes were measured")
    if estimate.best.degree >= bar.degree + 1 and _is_mostly_far_behind(baseline, profile):
        return Comparison(True, "its work varies by luck, but is mostly far above the reference's")
    if estimate.high.degree >= bar.degree + 1:
        if 4 * profile.size >= baseline.far_size and estimate.best <= bar:
            return Comparison(False, "its likeliest order is within the bar at large sizes")
        return Comparison(None, "it may be within the bar, or a factor of n above it")
    if estimate.best <= bar:
        return Comparison(False, "its likeliest order is within the bar")
    if estimate.high.degree == bar.degree:
        return Comparison(False, "only a log factor is in doubt")
    keeps_up = ratios(baseline, profile)[profile.size] < NARROW_RATIO
    if profile.size >= baseline.far_size and (keeps_up or estimate.best.degree == bar.degree):
        return Comparison(False, "it stays near the reference at large sizes")
    return Comparison(None, "it may be within the bar, or narrowly above it")


def _when_it_looks_worse(baseline: Baseline, profile: Profile) -> Comparison:
    estimate, bar, ratio = profile.estimate, baseline.bar, ratios(baseline, profile)
    # The reference may itself grow fast at these sizes, and level off only later.
    alike = baseline.profile_at(ratio)
    if alike and estimate.low <= alike.estimate.low:
        return Comparison(None, "the reference grows as fast at these sizes")
    if estimate.low.degree >= bar.degree + 1:
        return Comparison(True, "its lowest possible order is a factor of n or more above the bar")
    if estimate.best == LOGARITHMIC and not any(_halves(place) for place in profile.places):
        return Comparison(False, "it only reads the digits of a number")
    if profile.size < baseline.far_size and not _orders_needlessly(baseline, profile):
        return Comparison(None, "it is narrowly above the bar, at sizes where that can be luck")
    if keeps_pace(baseline, profile) or (alike and estimate.low <= alike.estimate.best):
        return Comparison(False, "its total keeps pace with the reference's")
    if ratio[profile.size] >= NARROW_RATIO:
        return Comparison(True, "it is narrowly above the bar, and does clearly more work")
    return Comparison(False, "it is narrowly above the bar, but does hardly more work")


def _halves(place: Place) -> bool:
    return (place.orders or place.call in ("loop", "recursion")) and place.outgrows(CONSTANT)


def _is_mostly_far_behind(baseline: Baseline, profile: Profile) -> bool:
    behind = [r >= LUCKY_RATIO for n, r in ratios(baseline, profile).items() if n >= LUCKY_SIZE]
    mostly = sum(behind) >= max(3, len(behind) / 2)
    return mostly and is_erratic(profile.points) and _gap(baseline, profile, 8) > LUCKY_GAP


def _gap(baseline: Baseline, profile: Profile, span: float) -> float:
    """Over the last sizes, in which n grew `span` times."""
    ratio, last = ratios(baseline, profile), profile.size
    first = max((n for n in ratio if span * n <= last), default=min(ratio))
    return slope((first, ratio[first]), (last, ratio[last]))
