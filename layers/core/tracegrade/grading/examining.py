"""Running a submission until there is enough evidence. The runner gets arguments, never answers."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Final, NamedTuple

from tracegrade.bundle.definition import Case
from tracegrade.bundle.files import ASSIGNMENT
from tracegrade.bundle.option_lines import option_line
from tracegrade.bundle.prepared import Exercise, encoded_arguments
from tracegrade.grading import answers
from tracegrade.grading.evidence import Evidence, Unreadable
from tracegrade.growth import FURTHER_FUELS, Assessment, assess, next_rungs
from tracegrade.matching import Matcher
from tracegrade.model.exceptions import BundleError
from tracegrade.model.protocol import Failure, Reply, Request, Runner
from tracegrade.model.traces import Recording
from tracegrade.sandbox.host.replies import ask
from tracegrade.sandbox.host.runner import default_sandbox
from tracegrade.submission import Submission, SubmissionError, Wanted, read_submission
from tracegrade.submission.folders import read_file

# A top-level statement can end the whole process in these ways. It gets one run without it.
_FATAL: Final = frozenset({"crash", "memory", "time"})


class _Run(NamedTuple):
    request: Request
    """As it was served in the end. Later requests skip the same `fatal_line`."""
    reply: Reply
    fatal: tuple[Failure, ...] = ()
    """The statement that this run had to skip, if it found one."""


def examine(
    content: str | bytes,
    bundle: Exercise,
    runner: Runner | None = None,
    *,
    file: str = "",
    spare_inputs: Sequence[Case] = (),
) -> Evidence:
    """Does all the running that a verdict needs, and stops at the first flaw.

    Args:
        spare_inputs: Calls to trace if the bundle has no inputs. They have no say in the verdict.

    Raises:
        RunnerError: The runner itself failed.
        BundleError: The bundle's reference or prelude does not run in the sandbox.
    """
    bundle.require_usable()
    try:
        submission = read_submission(content, file, Wanted((bundle.function,)))
    except SubmissionError as error:
        return _unreadable(file, bundle, error)
    runner = runner or default_sandbox()
    request, reply, fatal = _run(replace(bundle.request, source=submission.source), bundle, runner)
    evidence = Evidence(
        file,
        bundle,
        submission,
        flaw=answers.first_flaw(reply, bundle),
        function_line=reply.function_line,
        stopped=fatal + reply.stopped,
        recording=reply.recording,
    )
    if evidence.flaw:
        return evidence
    evidence = replace(
        evidence,
        stale=answers.first_stale(reply, bundle),
        unfinished=answers.first_unfinished(reply, bundle),
    )
    if bundle.baseline:
        first = assess(bundle.baseline.for_program(submission.source), reply.measurements)
        evidence = _measure_further(evidence, first, request, runner)
        if evidence.flaw:
            return evidence
    if spare_inputs and not bundle.inputs:
        spare = replace(request, inputs=encoded_arguments(spare_inputs))
        return replace(evidence, recording=record(spare, bundle, runner))
    matcher = Matcher(reply.recording)
    return replace(evidence, matches=tuple(spec.match(matcher) for spec in bundle.specs))


def examine_file(file: str, bundle: Exercise, *, spare_inputs: Sequence[Case] = ()) -> Evidence:
    try:
        content = read_file(file)
    except SubmissionError as error:
        return _unreadable(file, bundle, error)
    return examine(content, bundle, file=file, spare_inputs=spare_inputs)


def record(request: Request, bundle: Exercise, runner: Runner | None = None) -> Recording:
    """Makes only the traced calls, whatever their answers. There are no traces if one fails."""
    traced = replace(request, tests=(), ladder=(), ladder_fuel=0)
    return _run(traced, bundle, runner or default_sandbox()).reply.recording


def record_reference(bundle: Exercise) -> Recording:
    return record(replace(bundle.request, source=bundle.reference.source), bundle)


def _unreadable(file: str, bundle: Exercise, error: SubmissionError) -> Evidence:
    return Evidence(file, bundle, Submission(""), Unreadable(str(error)))


def _measure_further(
    evidence: Evidence, assessment: Assessment, request: Request, runner: Runner
) -> Evidence:
    """Climbs more of the ladder, for as long as the measurements leave a doubt."""
    bundle, stopped = evidence.bundle, evidence.stopped
    for attempt, fuel in enumerate(FURTHER_FUELS):
        if ladder := next_rungs(assessment, attempt):
            further = replace(request, tests=(), inputs=(), ladder=ladder, ladder_fuel=fuel)
            request, reply, fatal = _run(further, bundle, runner)
            stopped += fatal
            if flaw := answers.first_bad_rung(reply, bundle):
                return replace(evidence, flaw=flaw, stopped=stopped)
            assessment = assess(assessment.baseline, assessment.measurements + reply.measurements)
    return replace(evidence, assessment=assessment, stopped=stopped)


def _run(request: Request, bundle: Exercise, runner: Runner) -> _Run:
    reply = ask(runner, request)
    failure = reply.failure
    if failure and failure.kind == "prelude":
        raise BundleError(
            f"The prelude fails ({failure.name}: {failure.detail}). It runs in the sandbox, "
            "so it can use only the standard library.",
            ASSIGNMENT,
            option_line(bundle.files[ASSIGNMENT], "prelude"),
        )
    if failure and failure.kind in _FATAL and failure.line and not request.fatal_line:
        again = _run(replace(request, fatal_line=failure.line), bundle, runner)
        return again._replace(fatal=(failure,))
    return _Run(request, reply)
