"""From evidence to a verdict. This is pure: it runs nothing, and words nothing."""

from dataclasses import replace
from typing import Literal

from tracegrade.bundle.definition import WrittenSpec
from tracegrade.bundle.prepared import Spec
from tracegrade.grading.evidence import BadCall, Evidence, Flaw, Refusal
from tracegrade.growth import Trend
from tracegrade.likeness.contrast import Naming
from tracegrade.matching import Match
from tracegrade.model.freezing import frozen
from tracegrade.model.growth_classes import rank
from tracegrade.model.result import Verdict
from tracegrade.model.traces import Recording

Fate = Literal[
    "shown",
    "no match",
    "gave up",
    "coincidence",  # An inefficient spec, where the program does less work than it ever could.
    "gave way",  # To a spec that its `unless` names.
    "overruled",  # An efficient spec, where growth or judged memory is worse, or work unseen.
    "outranked",  # An inefficient spec, where an efficient one is shown.
    "eclipsed",  # By a more distinctive match in the same piece of the program.
]


@frozen
class Ruling:
    """What became of one spec."""

    spec: Spec
    match: Match
    fate: Fate


@frozen
class Decision:
    verdict: Verdict
    rule: str
    """Which rule gave the verdict, for whoever debugs it."""
    flaw: Flaw | None = None
    """What a `rejected` or `incorrect` verdict is for."""
    rulings: tuple[Ruling, ...] = ()
    """For a correct program: one for each of the bundle's specs, in their order."""
    for_memory: bool = False
    """Nothing but its memory makes the program `inefficient`."""
    naming: Naming | None = None
    """How a correct program fits the strategies by example, if the bundle has any."""

    @property
    def shown(self) -> list[Ruling]:
        """The strategies that the student is told of, the most distinctive first."""
        shown = (ruling for ruling in self.rulings if ruling.fate == "shown")
        return sorted(shown, key=lambda ruling: -ruling.match.distinctiveness)

    @property
    def by_example(self) -> str | None:
        """The strategy by example that the student is told of. A written spec comes first."""
        return self.naming.strategy if self.naming and not self.shown else None


def decide(evidence: Evidence) -> Decision:
    """Examples name an approach, and have no say in the verdict."""
    decision = _give_verdict(evidence)
    if decision.flaw or not (evidence.contrast and evidence.behaviour):
        return decision
    return replace(decision, naming=evidence.contrast.name(evidence.behaviour, decision.verdict))


def _give_verdict(evidence: Evidence) -> Decision:
    if evidence.flaw:
        return _for_flaw(evidence.flaw)
    if evidence.untested:
        return Decision("unknown", "there was no time for all of the tests")
    rulings = _rule_on_specs(evidence)
    verdict, rule = _weigh(rulings, evidence.trend)
    if evidence.unfinished and verdict != "inefficient":
        rule = "it did not finish a traced input, and is not known to be slow"
        return Decision("incorrect", rule, evidence.unfinished)
    footprint = evidence.footprint
    if verdict != "inefficient" and evidence.bundle.judge_memory and footprint and footprint.worse:
        # Praise for an efficient strategy would contradict the verdict.
        rulings = tuple(replace(r, fate="overruled") if r.fate == "shown" else r for r in rulings)
        rule = "memory grows faster than the reference's, and the bundle judges memory"
        return Decision("inefficient", rule, rulings=rulings, for_memory=True)
    return Decision(verdict, rule, rulings=rulings)


def growth_contradicts(spec: WrittenSpec, trend: Trend) -> bool:
    """Whether growth overrules a match with this spec."""
    if spec.efficient:
        return bool(trend.worse)
    if spec.growth is None or trend.growth_class is None:
        return False
    return rank(trend.growth_class) < rank(spec.growth)


def _for_flaw(flaw: Flaw) -> Decision:
    if not isinstance(flaw, BadCall):
        return Decision("rejected", "no call could be made", flaw)
    failure = flaw.outcome.failure
    if failure and failure.kind == "misfit":
        return Decision("rejected", "a call does not fit the program's parameters", flaw)
    if failure and flaw.is_refused:
        return Decision("rejected", "a call was refused", Refusal(failure))
    return Decision("incorrect", "a call failed" if failure else "an answer is wrong", flaw)


def _rule_on_specs(evidence: Evidence) -> tuple[Ruling, ...]:
    """Each step drops some of the matches that the steps before it have left."""
    specs, trend = evidence.bundle.specs, evidence.trend
    matches = {spec.name: match for spec, match in zip(specs, evidence.matches, strict=True)}
    fates: dict[str, Fate] = {
        name: "shown" if match.status == "match" else match.status
        for name, match in matches.items()
    }

    def left() -> list[Spec]:
        return [spec for spec in specs if fates[spec.name] == "shown"]

    for spec in left():
        if not spec.efficient and growth_contradicts(spec, trend):
            fates[spec.name] = "coincidence"
    matched = {spec.name for spec in left()}
    for spec in left():
        if not matched.isdisjoint(spec.unless):
            fates[spec.name] = "gave way"
        elif spec.efficient and (growth_contradicts(spec, trend) or trend.unseen):
            fates[spec.name] = "overruled"
    if any(spec.efficient for spec in left()):
        fates |= {spec.name: "outranked" for spec in left() if not spec.efficient}
    told: list[Match] = []
    for spec in sorted(left(), key=lambda spec: -matches[spec.name].distinctiveness):
        match = matches[spec.name]
        # A full match accounts for the whole program, so it leaves no other piece.
        if any(spec.efficient or _same_piece(match, other, evidence.recording) for other in told):
            fates[spec.name] = "eclipsed"
        else:
            told.append(match)
    return tuple(Ruling(spec, matches[spec.name], fates[spec.name]) for spec in specs)


def _same_piece(one: Match, other: Match, recording: Recording) -> bool:
    """Two pieces run one after the other. A loop's lines, and the helpers they call, take turns."""
    for trace in recording.traces:
        lines = [recording.locations[at].line for at in trace.locations]
        ours, theirs = (
            [n for n, line in enumerate(lines) if line in match.lines] for match in (one, other)
        )
        if ours and theirs and ours[0] <= theirs[-1] and theirs[0] <= ours[-1]:
            return True
    return False


def _weigh(rulings: tuple[Ruling, ...], trend: Trend) -> tuple[Verdict, str]:
    """Specs against growth. The first rule that applies decides."""
    shown = [ruling.spec for ruling in rulings if ruling.fate == "shown"]
    if any(spec.efficient for spec in shown):
        return "efficient", "an efficient spec matches"
    if shown:
        return "inefficient", "an inefficient spec matches"
    if trend.worse is None:
        return "unknown", "neither a spec nor growth decides"
    if trend.worse:
        return "inefficient", "growth is worse than the reference's"
    return "efficient", "growth is no worse than the reference's"
