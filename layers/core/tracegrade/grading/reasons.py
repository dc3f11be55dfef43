"""Why a submission got its verdict, as `TRACEGRADE_DEBUG=1` shows it."""

from collections.abc import Iterator
from textwrap import indent
from typing import Final

from tracegrade.grading.deciding import Decision, Fate, Ruling
from tracegrade.grading.evidence import BadCall, Evidence, Refusal, Unreadable
from tracegrade.grading.gathering import request_for
from tracegrade.growth import Assessment
from tracegrade.growth.series import Estimate
from tracegrade.model.escaping import plain
from tracegrade.model.exceptions import RunnerError
from tracegrade.model.protocol import encode_request
from tracegrade.model.showing import show, show_call
from tracegrade.sandbox.host.runner import Sandbox

_BUSIEST_PLACES: Final = 5
_FATES: Final[dict[Fate, str]] = {
    "shown": "shown to the student",
    "no match": "no match. `tracegrade explain --spec {spec.name}` shows where it fails",
    "gave up": "the search gave up",
    "coincidence": "dropped, because the work grows more slowly than its growth={spec.growth!r}",
    "gave way": "dropped, because one of its unless={spec.unless!r} matches too",
    "overruled": "dropped, because growth or judged memory is worse, or some work is unseen",
    "outranked": "dropped, because an efficient spec matches",
    "eclipsed": "dropped, because a more distinctive match is about the same piece of the program",
}


def describe(evidence: Evidence, decision: Decision) -> Iterator[str]:
    name = plain(evidence.file, one_line=True) or "the submission"
    yield f"{name}: {decision.verdict}, because {decision.rule}"
    match decision.flaw:
        case Unreadable(message):
            yield f"  {message}"
            return
        case Refusal(failure):
            yield f"  {failure}"
        case BadCall(case, outcome):
            call = show_call(evidence.bundle.function or "run", case.arguments)
            yield f"  {call} gave {outcome.failure or show(outcome.value)}"
            yield f"  the reference gave {show(case.expected)}"
    for failure in evidence.stopped:
        yield f"  at top level: {failure}"
    for assessment in evidence.assessments:
        yield from _growth(assessment)
    yield from map(_spec, decision.rulings)
    if naming := decision.naming:
        fits = ", ".join(f"{plain(fit.strategy)} {fit.shown}" for fit in naming.fits)
        yield f"  by example: {naming.outcome} ({fits})"
    yield indent(_rewritten(evidence), "  ")


def _growth(assessment: Assessment) -> Iterator[str]:
    baseline, judgement = assessment.baseline, assessment.judgement
    finding = {True: "worse", False: "no worse", None: "undecided"}
    yield f'  growth: {finding[assessment.trend.worse]}, by the rule "{assessment.rule}"'
    if judgement:
        yield f"    program: {_fit(judgement.profile.estimate)}"
    yield f"    reference: {_fit(baseline.profile.estimate)}, bar {baseline.bar.growth_class}"
    yield f"    {'n':>9} {'program':>11} {'reference':>11}"
    theirs = dict(baseline.profile.points)
    ours = dict(judgement.profile.points) if judgement else {}
    for made in sorted(assessment.measurements, key=lambda measurement: measurement.n):
        failure = made.outcome.failure
        work = made.work if failure else ours.get(made.n, made.work)
        remark = f"  stopped: {failure.kind}" if failure else ""
        yield f"    {made.n:>9,} {work:>11,} {theirs[made.n]:>11,}{remark}"
    places = judgement.profile.places if judgement else ()
    for place in sorted(places, key=lambda place: -place.last.work)[:_BUSIEST_PLACES]:
        charge = place.last
        counts = f"times {charge.times:,}, work {charge.work:,}"
        yield f"    line {charge.line}, {charge.operation}: {counts}, {_fit(place.estimate)}"


def _fit(estimate: Estimate | None) -> str:
    if estimate is None:
        return "too little to fit"
    text = f"order {estimate.best.growth_class}"
    if not estimate.clear:
        text += f" (from {estimate.low.growth_class} to {estimate.high.growth_class})"
    return text


def _spec(ruling: Ruling) -> str:
    spec, match = ruling.spec, ruling.match
    fate = _FATES[ruling.fate].format(spec=spec)
    if match.status != "match":
        return f"  spec {spec.name}: {fate}"
    found = f"lines {list(match.lines)}, distinctiveness {match.distinctiveness:.1f}"
    return f"  spec {spec.name}: matches ({found}), {fate}"


def _rewritten(evidence: Evidence) -> str:
    """Only the guest can rewrite a program, so it gets a sandbox of its own for that."""
    request = request_for(evidence.submission, evidence.bundle)
    try:
        with Sandbox(entry="tracegrade.guest.unparsing:serve") as sandbox:
            transcript = sandbox.run(encode_request(request))
    except RunnerError as error:  # Debugging must not cost the submission its result.
        return f"the rewritten source cannot be shown: {error}"
    text = transcript.output.decode(errors="replace").rstrip()
    return text if transcript.ending == "finished" else f"{text}\ncut short: {transcript.ending}"
