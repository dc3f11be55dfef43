"""What a student reads about growth: a summary, the hot lines and notes."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import Final

from tracegrade.growth import Assessment
from tracegrade.growth.assessment import Judgement
from tracegrade.growth.profile import Profile
from tracegrade.growth.thresholds import CLEARLY_MORE
from tracegrade.model.protocol import Measurement
from tracegrade.model.result import Growth, HotSpot
from tracegrade.submission import Submission

_DOUBTS: Final = {
    "too few sizes": (
        "Your program finished on too few input sizes to tell how its work grows. "
        "Look for work that it does even when the input is tiny."
    ),
    "reference unseen": (
        "Some of the reference solution's work cannot be counted, so it would be unfair to compare "
        "yours with it. This is not a problem with your program."
    ),
    "reference stops early": (
        "The large inputs let the reference solution stop early, so it would be unfair to compare "
        "yours with it. This is not a problem with your program."
    ),
    "stops at once": (
        "The large inputs let the search on {place} end at once, though the reference solution's "
        "work grows. So they cannot show how fast your program is on inputs that keep it searching."
    ),
    "sort in order": (
        "Your program sorts items that were already almost in order, which Python does in one "
        "pass. If they are always like that, it is as fast as it needs to be. If they can come in "
        "any order, a way without sorting would be faster."
    ),
}
MAX_UNSEEN_NOTES: Final = 3


def describe_growth(
    assessment: Assessment, submission: Submission, forbidden: Collection[str]
) -> Growth | None:
    if assessment.judgement is None:
        return None
    ours, theirs = assessment.judgement.profile, assessment.baseline.profile
    return Growth(
        growth_class=assessment.judgement.order.growth_class,
        reference_class=theirs.estimate.best.growth_class,
        hot_spots=_hot_spots(assessment, submission, forbidden),
        points=ours.points,
        reference_points=tuple(point for point in theirs.points if point[0] <= ours.size),
        rule=assessment.rule,
    )


def _hot_spots(
    assessment: Assessment, submission: Submission, forbidden: Collection[str]
) -> tuple[HotSpot, ...]:
    if not (assessment.trend.worse or assessment.heavy):
        return ()
    from tracegrade.advice import hot_spots  # It is slow to import, and most programs need none.

    return hot_spots(assessment, submission, forbidden)


def growth_notes(assessment: Assessment, submission: Submission) -> list[str]:
    notes = _limit_notes(assessment.measurements, submission)
    if assessment.rule == "unseen work":
        notes += _unseen_notes(assessment.measurements, submission)
    elif assessment.rule == "thin evidence" and assessment.judgement:
        notes.append(_thin_evidence(assessment.judgement.profile))
    elif doubt := _DOUBTS.get(assessment.rule):
        notes.append(doubt.format(place=submission.where(assessment.early_exit)))
    return notes


def growth_summary(assessment: Assessment, submission: Submission) -> str:
    """The two orders side by side, or nothing if the program's is not known."""
    judgement, worse = assessment.judgement, assessment.trend.worse
    if judgement is None:
        return ""
    order, reference = judgement.order, assessment.baseline.profile.estimate.best
    yours = f"As the input size n grows, your program's work {order.words}"
    theirs = f"The reference solution's {reference.words}."
    heavy = _heavy(judgement, submission) if assessment.heavy else ""
    if worse and order == reference:
        theirs = "So does the reference solution's, but far less steeply."
    if worse:
        return f"{yours}. {theirs} {_how_much_more(judgement)}"
    if worse is None:
        return f"As far as it could be measured, your program's work {order.words}. {theirs}{heavy}"
    if heavy:
        alike = "So does the reference solution's."
        return f"{yours}. {alike if order == reference else theirs}{heavy}"
    if order == reference:
        return f"{yours}, just as the reference solution's does."
    if order < reference:
        return f"{yours}. That is at least as good as the reference solution."
    return f"{yours}. {theirs} At the sizes measured, the difference is too small to matter."


def _how_much_more(judgement: Judgement) -> str:
    n, ratio = judgement.profile.size, judgement.ratio
    if judgement.only_moves:
        return (
            "The extra work only moves items in memory, which Python does quickly. "
            f"It costs little time at n = {n:,}, but takes over on much larger inputs."
        )
    if ratio >= CLEARLY_MORE:
        return f"At n = {n:,}, yours does {_times(ratio)} times as much work."
    return f"Yours keeps up at n = {n:,}, but falls behind on larger inputs."


def _heavy(judgement: Judgement, submission: Submission) -> str:
    profile = judgement.profile
    lines: Counter[int] = Counter()
    for place in profile.places:
        lines[place.last.line] += place.last.work
    busiest = submission.where(max(lines, key=lines.__getitem__))
    return (
        f" But at n = {profile.size:,}, yours does {_times(judgement.ratio)} times as much work, "
        f"above all on {busiest}."
    )


def _times(ratio: float) -> str:
    """Two significant digits: the units of work are not finer than that."""
    rounded = float(f"{ratio:.2g}")
    decimals = 1 if ratio < 9.95 else 0
    return f"about {rounded:,.{decimals}f}".removesuffix(".0")


def _thin_evidence(profile: Profile) -> str:
    low, high = profile.estimate.low.growth_class, profile.estimate.high.growth_class
    doubt = f" It could be anywhere from {low} to {high}." if low != high else ""
    return (
        f"The measurements, up to n = {profile.size:,}, are not enough to say whether your "
        f"program's work grows faster than the reference solution's.{doubt}"
    )


def _limit_notes(measurements: Sequence[Measurement], submission: Submission) -> list[str]:
    """Why the program could not be measured at some size, if Python itself was the limit."""
    for measurement in sorted(measurements, key=lambda m: m.n):
        failure, n = measurement.outcome.failure, measurement.n
        if failure is None:
            continue
        place = f" on {submission.where(failure.line)}" if failure.line else ""
        if failure.kind == "recursion":
            return [
                f"At n = {n:,} the recursion{place} went deeper than Python allows, so only "
                "smaller sizes were measured. A loop has no such limit."
            ]
        if failure.kind == "memory":
            return [
                f"At n = {n:,} your program ran out of memory{place}, so only smaller sizes "
                "were measured."
            ]
    return []


def _unseen_notes(measurements: Sequence[Measurement], submission: Submission) -> list[str]:
    calls = sorted({(c.line, c.operation) for m in measurements for c in m.charges if c.unseen})
    return [
        f"The work inside `{operation}` on {submission.where(line)} cannot be counted, so your "
        "program may be slower than it looks. Write that step without it to get an answer about "
        "speed."
        for line, operation in calls[:MAX_UNSEEN_NOTES]
    ]
