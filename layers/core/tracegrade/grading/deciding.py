"""Weighing the two witnesses, specs and growth, for a program whose answers are right."""

from collections.abc import Sequence
from typing import Final, NamedTuple

from tracegrade.bundle.definition import Spec
from tracegrade.growth import Assessment
from tracegrade.matching import Match
from tracegrade.model.growth_classes import rank
from tracegrade.model.result import Strategy, Verdict

_CORRECT: Final = "Your answers are correct"
_GAVE_UP: Final = (
    "The search for the strategy `{}` was cut short, so your program may use it without being told."
)


class Decision(NamedTuple):
    verdict: Verdict
    message: str
    strategies: tuple[Strategy, ...]
    notes: tuple[str, ...]


def decide(matches: Sequence[tuple[Spec, Match]], assessment: Assessment | None) -> Decision:
    """The first rule that applies gives the verdict. Strategies that disagree are dropped."""
    worse = assessment.worse if assessment else None
    summary = f" {assessment.summary}" if assessment and assessment.summary else ""
    found = sorted(
        (
            (spec, match)
            for spec, match in matches
            if match.status == "match" and not _is_coincidence(spec, assessment)
        ),
        key=lambda pair: -pair[1].evidence,
    )
    names = {spec.name for spec, _ in found}
    found = [(spec, match) for spec, match in found if names.isdisjoint(spec.unless)]
    fast = tuple(_strategy(spec, match) for spec, match in found if spec.efficient)
    slow = tuple(_strategy(spec, match) for spec, match in found if not spec.efficient)
    notes = assessment.notes if assessment else ()
    if fast and not worse and not _has_unseen_work(assessment):
        return Decision("efficient", f"{_CORRECT} and efficient.{summary}", fast, notes)
    if slow:
        message = f"{_CORRECT}, but there is a faster way.{summary if worse else ''}"
        return Decision("inefficient", message, slow, notes)

    notes += tuple(_GAVE_UP.format(s.name) for s, match in matches if match.status == "gave up")
    if worse:
        return Decision(
            "inefficient", f"{_CORRECT}, but there is a faster way.{summary}", (), notes
        )
    if worse is False:
        return Decision("efficient", f"{_CORRECT} and efficient.{summary}", (), notes)
    message = f"{_CORRECT}. It is not known whether your program is efficient.{summary}"
    return Decision("unknown", message, (), notes)


def _is_coincidence(spec: Spec, assessment: Assessment | None) -> bool:
    """The program has the spec's values, but does less work than that strategy ever could."""
    if spec.growth is None or assessment is None or assessment.growth is None:
        return False
    return rank(assessment.growth.growth_class) < rank(spec.growth)


def _has_unseen_work(assessment: Assessment | None) -> bool:
    measurements = assessment.measurements if assessment else ()
    return any(charge.unseen for measurement in measurements for charge in measurement.charges)


def _strategy(spec: Spec, match: Match) -> Strategy:
    lines = tuple(line for line in match.lines if line)
    return Strategy(name=spec.name, efficient=spec.efficient, feedback=spec.feedback, lines=lines)
