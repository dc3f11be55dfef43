"""Grading one submission: answers first, then specs and growth."""

from dataclasses import replace
from typing import Final

from tracegrade.bundle.definition import Bundle
from tracegrade.grading.deciding import decide
from tracegrade.grading.examining import Examination, NotPassed
from tracegrade.growth import Baseline, assess, measure_reference
from tracegrade.matching import Matcher
from tracegrade.model.protocol import Runner
from tracegrade.model.result import Excerpt, Result
from tracegrade.model.showing import shorten
from tracegrade.model.traces import Recording
from tracegrade.sandbox.host.runner import default_sandbox
from tracegrade.submission import Submission, SubmissionError, read_submission

_MAX_EXCERPTS: Final = 50


def grade(
    source: str | bytes, bundle: Bundle, runner: Runner | None = None, *, file: str = ""
) -> Result:
    """Grade a script, notebook or zip. Whatever it holds, the result is a verdict.

    Args:
        source: The file's content.
        runner: Where the program runs. The default is a sandbox on this machine.
        file: The name to put in the result.

    Raises:
        RunnerError: The runner itself failed. Trying again is safe.
        BundleError: The bundle's reference or prelude does not run in the sandbox.
    """
    if not isinstance(source, str | bytes):
        raise TypeError(
            "source must be a file's content, as str or bytes. grade_files takes paths."
        )
    if not isinstance(bundle, Bundle):
        raise TypeError("bundle must be a Bundle. Get one from load_bundle(path).")
    baseline = measure_reference(bundle)
    try:
        submission = read_submission(source, file, bundle.function)
    except SubmissionError as error:
        return Result(file=file, verdict="rejected", message=str(error))
    examination = Examination(submission, bundle, runner or default_sandbox(), baseline)
    try:
        result = _judge(examination, submission, bundle, baseline)
    except NotPassed as fault:
        lines = (fault.line,) if fault.line else ()
        result = Result(file="", verdict=fault.verdict, message=fault.message, lines=lines)
    notes = (*examination.notes, *result.notes)
    return replace(result, file=file, notes=notes, excerpts=_excerpts(result, submission))


def record(
    source: str | bytes, bundle: Bundle, runner: Runner | None = None, *, file: str = ""
) -> Recording:
    """The program's traces on the bundle's inputs. It has none if a call fails."""
    try:
        submission = read_submission(source, file, bundle.function)
    except SubmissionError:
        return Recording()
    return Examination(submission, bundle, runner or default_sandbox(), None).trace().recording


def _judge(
    examination: Examination, submission: Submission, bundle: Bundle, baseline: Baseline | None
) -> Result:
    reply = examination.first()
    assessment = None
    if baseline:
        assessment = assess(
            baseline, reply.measurements, examination.remeasure, submission.where, submission.source
        )
    matcher = Matcher(reply.recording)
    matches = [
        (spec, matcher.match(spec.patterns, spec.inputs, full=spec.efficient))
        for spec in bundle.specs
    ]
    verdict, message, strategies, notes = decide(matches, assessment)
    if verdict != "inefficient":
        examination.require_finished(reply)
    return Result(
        file="",
        verdict=verdict,
        message=message,
        notes=notes,
        strategies=strategies,
        growth=assessment.growth if assessment else None,
        needs_review=not strategies,
    )


def _excerpts(result: Result, submission: Submission) -> tuple[Excerpt, ...]:
    lines = [*result.lines, *(result.growth.hot_lines if result.growth else ())]
    lines += [line for strategy in result.strategies for line in strategy.lines]
    return tuple(
        Excerpt(line=line, where=submission.where(line), text=shorten(submission.text(line)))
        for line in sorted(list(dict.fromkeys(lines))[:_MAX_EXCERPTS])
    )
