"""Why a program matches a spec, or why it does not."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Final

from tracegrade.bundle.prepared import Spec
from tracegrade.grading.deciding import Ruling, growth_contradicts
from tracegrade.grading.evidence import Evidence
from tracegrade.grading.grader import Graded
from tracegrade.matching import Match, Matcher, Plan, Planner
from tracegrade.matching.covers import Uncovered
from tracegrade.model.patterns import Pattern
from tracegrade.model.traces import Recording
from tracegrade.teaching.explain.nearness import (
    Nearness,
    Stumble,
    change_of,
    first_stumble,
    observations,
)
from tracegrade.teaching.explain.outcomes import Explanation, Failed, Hit, Miss, Pair, Series
from tracegrade.teaching.explain.refinements import Refinement, find_refinement, without

# Each refinement is tried by matching, so only the nearest patterns and locations get a try.
_PATTERNS_TRIED: Final = 6
_CLOSEST_TRIED: Final = 6
_CLOSEST_SHOWN: Final = 3
# Below this nearness, the values that are shared are mostly shared by chance.
_NEAR: Final = 0.5
# What it adds to nearness that a refinement is known to work.
_REFINABLE: Final = 0.25
_SAME_CHANGE: Final = (
    "The program is {} too, but with other values: perhaps from the other end, or smallest first. "
    "Compute them under a choice."
)
_NOTHING_WORKS: Final = (
    "No other key, and no shorter series, makes it match. If this is the same strategy, compute "
    "the closest values under a choice."
)


def explain(graded: Graded, reference: Recording, only: str | None = None) -> Explanation:
    """Hold a correct program against each spec, or against `only` the one of that name.

    No refinement is offered that would call `reference` slow, or that growth would overrule.
    """
    explainer = _Explainer(graded.evidence, reference)
    rulings = [ruling for ruling in graded.decision.rulings if only in (None, ruling.spec.name)]
    found = [explainer.explain(ruling) for ruling in rulings]
    hits = [finding for finding in found if isinstance(finding, Hit)]
    misses = [finding for finding in found if isinstance(finding, Miss)]
    return Explanation(
        tuple(sorted(hits, key=lambda hit: -hit.distinctiveness)),
        tuple(sorted(misses, key=_distance)),
    )


def _distance(miss: Miss) -> tuple[bool, bool, float, int]:
    tried = bool(miss.refinement and miss.refinement.tried)
    only_covers = tried and not miss.failed
    work = sum(sum(gap.runs) for _, gap in miss.uncovered)
    nearness = miss.nearness + _REFINABLE if tried else miss.nearness
    return (miss.at_odds, not only_covers, -nearness, work)


class _Explainer:
    def __init__(self, evidence: Evidence, reference: Recording) -> None:
        self._trend = evidence.trend
        self._recording = evidence.recording
        self._planner = Planner()
        self._matcher = Matcher(evidence.recording)
        self._reference = Matcher(reference)
        self._nearness = Nearness(evidence.recording)

    def explain(self, ruling: Ruling) -> Hit | Miss:
        spec, match = ruling.spec, ruling.match
        if match.pattern:
            covered = tuple(self._recording.locations[at] for at in match.covered)
            pairs = self._pairs(spec, match.pattern, match)
            return Hit(spec, match.choices, pairs, covered, match.distinctiveness, ruling.fate)
        if match.status == "gave up":
            return Miss(spec, obstacle="The search gave up. Try smaller, more varied inputs.")
        if not spec.patterns:
            return Miss(spec, obstacle="The spec observes nothing, so it matches no program.")
        if max(spec.inputs) >= len(self._recording.traces):
            return Miss(spec, obstacle="The program failed before it had run on the spec's inputs.")

        def nearness(plan: Plan) -> float:
            return self._nearness.of_plan(plan, spec.inputs) if plan.observations else _NEAR

        exact = [plan for plan in spec.plans if spec.efficient and self._embeds(plan, spec)]
        nearest = exact or sorted(spec.plans, key=nearness, reverse=True)[:_PATTERNS_TRIED]
        miss = min((self._miss(spec, p, nearness(p)) for p in nearest), key=_distance)
        if growth_contradicts(spec, self._trend):
            miss = replace(miss, at_odds=True, refinement=None)
        if all(self._recording.traces[number].complete for number in spec.inputs):
            return miss
        obstacle = "The program's trace was cut off at its size limit. Try smaller inputs."
        return replace(miss, obstacle=obstacle)

    def _pairs(self, spec: Spec, pattern: Pattern, match: Match) -> tuple[Pair, ...]:
        traces, pairs = observations(pattern), []
        for at, target in match.witness.items():
            number = next(n for n, trace in enumerate(traces) if at in dict(trace))
            held = self._recording.traces[spec.inputs[number]].values
            shared = [
                (value, self._recording.values[held[position]])
                for (place, value), position in zip(
                    traces[number], match.embedding[number], strict=True
                )
                if place == at
            ]
            ours, theirs = zip(*shared, strict=True)
            locations = tuple(self._recording.locations[member] for member in target)
            pairs.append(Pair(pattern.locations[at], locations, spec.inputs[number], ours, theirs))
        return tuple(pairs)

    def _miss(self, spec: Spec, plan: Plan, nearness: float) -> Miss:
        pattern, planner = plan.pattern, self._planner
        miss = Miss(spec, pattern.choices, nearness)
        stumble = first_stumble(self._matcher, planner, pattern, spec.inputs)
        if stumble is None:
            return self._not_full(miss, plan)
        at, wanted = stumble.location, plan.observations
        scored = self._nearness.closest(wanted[at], spec.inputs)
        ranked = [place for score, place in scored if 2 * score >= scored[0][0]]
        failed = self._failed(pattern, stumble, ranked, spec.inputs[stumble.input])
        lacking = []
        for other in sorted(wanted.keys() - {at}):
            alone = without(pattern, *wanted.keys() - {other})
            if not _is_in(self._matcher, planner.plan(alone), spec):
                lacking.append(other)

        def works(changed: Plan) -> bool:
            blames = not spec.efficient and _is_in(self._reference, changed, spec)
            return not blames and self._embeds(changed, spec)

        held = [[self._nearness.series(p, n) for n in spec.inputs] for p in ranked[:_CLOSEST_TRIED]]
        rest = without(pattern, *lacking)
        refinement = find_refinement(rest, at, held, planner, works, full=spec.efficient)
        if not refinement and nearness >= _NEAR:
            change = change_of(wanted[at])
            alike = change and ranked and self._nearness.change(ranked[0], spec.inputs) == change
            advice = _SAME_CHANGE.format(change) if alike else _NOTHING_WORKS
            refinement = Refinement("add a choice", advice, tried=False)
        others = tuple(pattern.locations[other] for other in lacking)
        return replace(miss, failed=failed, refinement=refinement, also_failing=others)

    def _failed(
        self, pattern: Pattern, stumble: Stumble, ranked: Sequence[int], number: int
    ) -> Failed:
        at, events = stumble.location, observations(pattern)[stumble.input]
        # An expression and the variable that it is assigned to hold the same values.
        distinct: dict[object, Series] = {}
        for series in (self._series(place, number) for place in ranked):
            if series.values:
                distinct.setdefault(series.values, series)
        return Failed(
            pattern.locations[at],
            number,
            values=tuple(value for place, value in events if place == at),
            missing=sum(place == at for place, _ in events[: stumble.event]),
            closest=tuple(distinct.values())[:_CLOSEST_SHOWN],
        )

    def _embeds(self, plan: Plan, spec: Spec) -> bool:
        """Do the observations do their part of a match? Covers are another matter."""
        if spec.efficient:
            return self._matcher.uncovered(plan, spec.inputs) is not None
        return _is_in(self._matcher, plan, spec)

    def _not_full(self, miss: Miss, plan: Plan) -> Miss:
        """The observations embed partially, so what a full match adds has failed."""
        inputs, pattern = miss.spec.inputs, plan.pattern
        if gaps := self._matcher.uncovered(plan, inputs):
            first = {(gap.location, gap.call): gap for gap in reversed(gaps)}
            uncovered = tuple(
                (self._recording.locations[at], replace(gap, input=inputs[gap.input]))
                for (at, _), gap in sorted(first.items())
            )
            nearness = miss.nearness * (_NEAR if any(map(_is_repeated, gaps)) else 1)
            refinement = _covers(
                gaps, harmless=self._trend.worse is False and not self._trend.unseen
            )
            return replace(miss, nearness=nearness, uncovered=uncovered, refinement=refinement)
        match = self._matcher.match([plan], inputs, full=False)
        for number, events in zip(inputs, observations(pattern), strict=True):
            for at, target in match.witness.items():
                values = tuple(value for place, value in events if place == at)
                held = tuple(self._series(member, number) for member in target)
                if sum(len(series.values) for series in held) > len(values):
                    failed = Failed(pattern.locations[at], number, values, None, held)
                    advice = "If the other values are harmless, observe them too under a choice."
                    refinement = Refinement("add a choice", advice, tried=False)
                    return replace(miss, failed=failed, refinement=refinement)
        return miss

    def _series(self, at: int, number: int) -> Series:
        return Series(self._recording.locations[at], tuple(self._nearness.series(at, number)))


def _is_in(matcher: Matcher, plan: Plan, spec: Spec) -> bool:
    return matcher.match([plan], spec.inputs, full=False).status == "match"


def _is_repeated(gap: Uncovered) -> bool:
    return len(gap.runs) > 2


def _covers(gaps: Sequence[Uncovered], *, harmless: bool) -> Refinement:
    """Each place's covers, for the input on which it works most."""
    by_work = sorted(gaps, key=lambda gap: sum(gap.runs))
    worst = {(gap.location, gap.call): gap for gap in by_work}
    statements = [_cover(gap) for _, gap in sorted(worst.items())]
    advice = f"If that work is acceptable, add {', '.join(statements)}."
    if not harmless and any(map(_is_repeated, gaps)):
        advice += " Take care: it is repeated, and growth does not show that this is harmless."
    return Refinement("add a cover", advice)


def _cover(gap: Uncovered) -> str:
    statements = [
        f'cover_call("{gap.call}")' if gap.call else f"cover_loop({run})"
        for run in sorted(gap.runs)
    ]
    if _is_repeated(gap):
        return f"{statements[-1]} in a loop that runs {len(gap.runs)} times"
    return ", ".join(statements)
