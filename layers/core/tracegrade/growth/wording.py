"""The summary and the notes that a student reads about growth."""

from collections.abc import Callable, Sequence
from typing import Final

from tracegrade.growth.orders import Order
from tracegrade.growth.profile import Profile
from tracegrade.model.protocol import Measurement

TOO_FEW_SIZES: Final = (
    "Your program finished on too few input sizes to tell how its work grows. "
    "Look for work that it does even when the input is tiny."
)
REFERENCE_UNSEEN: Final = (
    "Some of the reference solution's work cannot be counted, so it would be unfair to compare "
    "yours with it. This is not a problem with your program."
)
REFERENCE_STOPS_EARLY: Final = (
    "The large inputs let the reference solution stop early, so it would be unfair to compare "
    "yours with it. This is not a problem with your program."
)
SORT_IN_ORDER: Final = (
    "Your program sorts items that were already almost in order, which Python does in one pass. "
    "If they are always like that, it is as fast as it needs to be. If they can come in any "
    "order, a way without sorting would be faster."
)
MAX_UNSEEN_NOTES: Final = 3


def summary(order: Order, reference: Order, worse: bool | None, n: int, ratio: float) -> str:
    """The two orders side by side. `ratio` is the program's work over the reference's at `n`."""
    yours = f"As the input size n grows, your program's work {order.words}"
    theirs = f"The reference solution's {reference.words}."
    if worse and order == reference:
        theirs = "So does the reference solution's, but far less steeply."
    if worse is None:
        return f"As far as it could be measured, your program's work {order.words}. {theirs}"
    if worse and ratio >= 1.5:
        return f"{yours}. {theirs} At n = {n:,}, yours does {_times(ratio)} times as much work."
    if worse:
        return f"{yours}. {theirs} Yours keeps up at n = {n:,}, but falls behind on larger inputs."
    if order == reference:
        return f"{yours}, just as the reference solution's does."
    if order < reference:
        return f"{yours}. That is at least as good as the reference solution."
    return f"{yours}. {theirs} At the sizes measured, the difference is too small to matter."


def _times(ratio: float) -> str:
    """Two significant digits: the units of work are not finer than that."""
    return f"about {float(f'{ratio:.2g}'):,.{1 if ratio < 9.95 else 0}f}".removesuffix(".0")


def thin_evidence(profile: Profile) -> str:
    low, high = profile.estimate.low.growth_class, profile.estimate.high.growth_class
    doubt = f" It could be anywhere from {low} to {high}." if low != high else ""
    return (
        f"The measurements, up to n = {profile.size:,}, are not enough to say whether your "
        f"program's work grows faster than the reference solution's.{doubt}"
    )


def limit_notes(measurements: Sequence[Measurement], where: Callable[[int], str]) -> list[str]:
    """Why the program could not be measured at some size, if Python itself was the limit."""
    for measurement in sorted(measurements, key=lambda m: m.n):
        failure, n = measurement.outcome.failure, measurement.n
        if failure is None:
            continue
        place = f" on {where(failure.line)}" if failure.line else ""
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


def unseen_notes(measurements: Sequence[Measurement], where: Callable[[int], str]) -> list[str]:
    calls = sorted({(c.line, c.operation) for m in measurements for c in m.charges if c.unseen})
    return [
        f"The work inside `{operation}` on {where(line)} cannot be counted, so your program may "
        "be slower than it looks. Write that step without it to get an answer about speed."
        for line, operation in calls[:MAX_UNSEEN_NOTES]
    ]
