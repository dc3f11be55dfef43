"""What a program's measurements show, once work that could not be counted is allowed for."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from tracegrade.growth.baseline import Baseline
from tracegrade.growth.fairness import Excuse
from tracegrade.growth.judging import Judgement, judge
from tracegrade.model.protocol import Measurement

Doubt = Excuse | Literal["too few sizes", "thin evidence", "unseen work"]


@dataclass(frozen=True)
class Trend:
    """All of growth's testimony that bears on a verdict. `Trend()` is none at all."""

    growth_class: str | None = None
    worse: bool | None = None
    """Than the reference's. None when growth cannot say."""
    unseen: bool = False
    """Some of the program's work could not be counted."""


@dataclass(frozen=True)
class Assessment:
    baseline: Baseline
    measurements: tuple[Measurement, ...]
    judgement: Judgement | None
    """None if the program finished on too few sizes."""
    trend: Trend
    doubt: Doubt | None
    """Why `trend.worse` is None, if it is."""


def assess(baseline: Baseline, measurements: Sequence[Measurement]) -> Assessment:
    made, unseen = tuple(measurements), _has_unseen_work(measurements)
    judgement = judge(baseline, made)
    if judgement is None:
        return Assessment(baseline, made, None, Trend(unseen=unseen), "too few sizes")
    doubt = _doubt(baseline, judgement, unseen)
    trend = Trend(judgement.order.growth_class, None if doubt else judgement.worse, unseen)
    return Assessment(baseline, made, judgement, trend, doubt)


def worst(assessments: Sequence[Assessment]) -> Assessment:
    """Of one program on several shapes of input."""

    def badness(assessment: Assessment) -> tuple[int, float]:
        judgement = assessment.judgement
        return (False, None, True).index(
            assessment.trend.worse
        ), judgement.ratio if judgement else 0

    return max(assessments, key=badness)


def _doubt(baseline: Baseline, judgement: Judgement, unseen: bool) -> Doubt | None:
    """Work that was not counted could make the program slower, or the reference."""
    if judgement.worse:
        return "reference unseen" if _has_unseen_work(baseline.measurements) else None
    if unseen:
        return "unseen work"
    if judgement.worse is None:
        return judgement.excuse or "thin evidence"
    return None


def _has_unseen_work(measurements: Iterable[Measurement]) -> bool:
    return any(charge.unseen for measurement in measurements for charge in measurement.charges)
