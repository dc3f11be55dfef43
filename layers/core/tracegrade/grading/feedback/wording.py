"""From the evidence and the decision to a Result."""

from collections.abc import Iterable
from typing import Final

from tracegrade.grading.deciding import Decision, Ruling
from tracegrade.grading.evidence import BadCall, Evidence, Flaw, Refusal, Unreadable
from tracegrade.grading.feedback import failures
from tracegrade.grading.feedback.bad_calls import describe_bad_call, name_call
from tracegrade.grading.feedback.growth_text import describe_growth, growth_notes, growth_summary
from tracegrade.grading.feedback.memory_text import TOO_MUCH_MEMORY, describe_memory, memory_advice
from tracegrade.grading.feedback.refusals import describe_refusal, root_cause
from tracegrade.model.placeholders import is_placeholder
from tracegrade.model.protocol import Failure
from tracegrade.model.result import Excerpt, Result, Strategy, Verdict
from tracegrade.model.showing import counted, shorten
from tracegrade.submission import Submission

_MAX_EXCERPTS: Final = 50
_OPENINGS: Final = {
    "efficient": "Your answers are correct and efficient.",
    "inefficient": "Your answers are correct, but there is a faster way.",
    "unknown": "Your answers are correct. It is not known whether your program is efficient.",
}
_ONLY_CORRECT: Final = "Your answers are correct."
_UNTESTED: Final = (
    "Your answers are correct so far, but your program takes so long that there was no time for "
    "{}. Look for work that it does even when the input is tiny, such as filling a large table."
)
_GAVE_UP: Final = (
    "The search for the strategy `{}` was cut short, so your program may use it without being told."
)
_STALE: Final = (
    "{} is right as the first call, but not after other calls. Your program keeps something "
    "between calls, probably in a global variable or a default argument such as `memo={{}}`. "
    "Create it afresh for each call."
)


def write_result(evidence: Evidence, decision: Decision) -> Result:
    if decision.flaw:
        return _for_flawed(evidence, decision.verdict, decision.flaw)
    return _for_correct(evidence, decision)


def _for_correct(evidence: Evidence, decision: Decision) -> Result:
    assessment, submission = evidence.assessment, evidence.submission
    message, notes, growth = _OPENINGS[decision.verdict], _notes(evidence), None
    if evidence.untested:
        message = _UNTESTED.format(counted(evidence.untested, "more test"))
    if assessment:
        growth = describe_growth(assessment, submission, evidence.bundle.forbidden)
        notes += growth_notes(assessment, submission)
        if assessment.heavy and decision.verdict == "efficient":
            message = _ONLY_CORRECT
        # Where a spec alone finds the program slow, the summary would seem to disagree.
        if decision.verdict != "inefficient" or assessment.trend.worse or assessment.heavy:
            message = f"{message} {growth_summary(assessment, submission)}".rstrip()
    footprint = evidence.footprint
    memory = describe_memory(footprint) if footprint else None
    if footprint and decision.for_memory:
        message = f"{TOO_MUCH_MEMORY} {memory_advice(footprint, submission)}"
    elif footprint and footprint.worse and _should_mind_memory(evidence, decision):
        notes.append(memory_advice(footprint, submission))
    strategies = tuple(map(_strategy, decision.shown))
    if decision.by_example:
        strategies = (_by_example(decision.by_example, decision.verdict, evidence),)
    if not strategies:
        notes += [_GAVE_UP.format(r.spec.name) for r in decision.rulings if r.fate == "gave up"]
    lines = list(growth.hot_lines if growth else ())
    lines += memory.lines if memory else ()
    lines += [line for strategy in strategies for line in strategy.lines]
    return Result(
        file=evidence.file,
        verdict=decision.verdict,
        message=message,
        notes=tuple(notes),
        strategies=strategies,
        growth=growth,
        memory=memory,
        needs_review=not strategies,
        excerpts=_excerpts(lines, submission),
    )


def _should_mind_memory(evidence: Evidence, decision: Decision) -> bool:
    """A slow program is about to be rewritten, and the faster way may well need more memory."""
    return decision.verdict != "inefficient" or evidence.bundle.judge_memory


def _for_flawed(evidence: Evidence, verdict: Verdict, flaw: Flaw) -> Result:
    told = None
    match flaw:
        case Unreadable():
            message, line = flaw.message, 0
        case Refusal():
            told = root_cause(flaw.failure, evidence)
            message, line = describe_refusal(told, evidence)
        case BadCall():
            message, line = describe_bad_call(flaw, evidence)
    lines = (line,) if line else ()
    return Result(
        file=evidence.file,
        verdict=verdict,
        message=message,
        lines=lines,
        notes=tuple(_notes(evidence, told)),
        excerpts=_excerpts(lines, evidence.submission),
    )


def _notes(evidence: Evidence, told: Failure | None = None) -> list[str]:
    """The notes for any verdict, without the failure that the message has `told` of."""
    stopped = [failure for failure in evidence.stopped if failure != told]
    notes = [*evidence.submission.notes, *failures.stopped_notes(stopped, evidence.submission)]
    if evidence.stale:
        notes.append(_STALE.format(name_call(evidence.bundle, evidence.stale.arguments)))
    return notes


def _strategy(ruling: Ruling) -> Strategy:
    spec, lines = ruling.spec, tuple(line for line in ruling.match.lines if line)
    feedback = "" if is_placeholder(spec.feedback) else spec.feedback
    return Strategy(name=spec.name, efficient=spec.efficient, feedback=feedback, lines=lines)


def _by_example(name: str, verdict: Verdict, evidence: Evidence) -> Strategy:
    assert evidence.contrast
    (text,) = (folder.feedback for folder in evidence.bundle.folders if folder.name == name)
    places = [location.line for location in evidence.recording.locations]
    return Strategy(
        name=name,
        efficient=verdict != "inefficient",
        feedback="" if is_placeholder(text) else text,
        lines=tuple(evidence.contrast.key_lines(name, evidence.traits, places)),
    )


def _excerpts(lines: Iterable[int], submission: Submission) -> tuple[Excerpt, ...]:
    first = list(dict.fromkeys(lines))[:_MAX_EXCERPTS]
    return tuple(
        Excerpt(line=line, where=submission.where(line), text=shorten(submission.text(line)))
        for line in sorted(first)
    )
