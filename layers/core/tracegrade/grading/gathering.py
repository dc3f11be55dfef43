"""Running one program until there is enough evidence. The runner gets arguments, never answers."""

from dataclasses import replace

from tracegrade.bundle.prepared import Exercise, encoded_arguments
from tracegrade.grading import answers
from tracegrade.grading.evidence import BadCall, Evidence, Unreadable
from tracegrade.grading.measuring import measure_growth
from tracegrade.grading.partial_credit import count_passes
from tracegrade.grading.running import Served, run_program
from tracegrade.matching import Matcher
from tracegrade.model.protocol import Request, Runner, Step
from tracegrade.model.traces import Recording
from tracegrade.sandbox.host.asking import ask
from tracegrade.sandbox.host.runner import default_sandbox
from tracegrade.submission import Submission, SubmissionError, read_submission


def gather(
    content: str | bytes | Submission,
    bundle: Exercise,
    runner: Runner | None = None,
    *,
    file: str = "",
    folder: str | None = None,
    trace: bool = False,
) -> Evidence:
    """`examine` has the arguments and the exceptions."""
    bundle.require_usable()
    try:
        if isinstance(content, Submission):  # It was read from a class's download.
            submission = content
        else:
            submission = read_submission(content, file, bundle.wanted, folder)
    except SubmissionError as error:
        return unreadable(file, bundle, error)
    runner = runner or default_sandbox()
    evidence, served = _gather(file, submission, bundle, runner, trace)
    for fallback in submission.fallbacks if evidence.flaw else ():
        other, other_served = _gather(file, fallback, bundle, runner, trace)
        if not (other.flaw or (fallback.may_be_slower and other.trend.worse)):
            evidence, served = other, other_served
            break
    evidence = _with_stories(evidence, served.request, runner)
    return replace(evidence, passed=_passed(evidence, served, runner))


def _gather(
    file: str,
    submission: Submission,
    bundle: Exercise,
    runner: Runner,
    trace: bool,
) -> tuple[Evidence, Served]:
    """Stops at the first flaw."""
    served = run_program(request_for(submission, bundle), bundle, runner)
    request, reply, fatal = served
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
        return evidence, served
    evidence = replace(
        evidence,
        stale=answers.first_stale(reply, bundle),
        unfinished=answers.first_unfinished(reply, bundle),
    )
    if untested := len(bundle.tests + bundle.inputs) - len(reply.tests + reply.inputs):
        return replace(evidence, untested=untested), served
    evidence = measure_growth(evidence, reply.measurements, request, runner)
    if evidence.flaw:
        return evidence, served
    if trace and not bundle.inputs:  # Calls of our choice have no say in the verdict.
        return replace(evidence, recording=record(request, bundle, runner)), served
    matcher = Matcher(reply.recording)
    return replace(evidence, matches=tuple(spec.match(matcher) for spec in bundle.specs)), served


def _passed(evidence: Evidence, served: Served, runner: Runner) -> int:
    flaw, bundle = evidence.flaw, evidence.bundle
    if flaw is None:
        return len(served.reply.tests) if evidence.untested else bundle.test_count
    if not isinstance(flaw, BadCall) or flaw.is_refused:
        return 0
    if flaw.size or flaw.case not in bundle.tests:  # So the small tests have all passed.
        return len(bundle.tests)
    return count_passes(served.request, served.reply, bundle, runner)


def request_for(submission: Submission, bundle: Exercise) -> Request:
    return replace(bundle.request, source=submission.source, modules=submission.modules)


def record(request: Request, bundle: Exercise, runner: Runner | None = None) -> Recording:
    """Makes only the traced calls, whatever their answers. There are no traces if one fails."""
    inputs = encoded_arguments(bundle.traced)
    traced = replace(request, tests=(), inputs=inputs, ladder=(), ladder_fuel=0)
    return run_program(traced, bundle, runner or default_sandbox()).reply.recording


def record_reference(bundle: Exercise) -> Recording:
    return record(replace(bundle.request, source=bundle.reference.source), bundle)


def unreadable(file: str, bundle: Exercise, error: SubmissionError) -> Evidence:
    return Evidence(file, bundle, Submission(""), Unreadable(str(error)))


def _with_stories(evidence: Evidence, request: Request, runner: Runner) -> Evidence:
    """A driver's bad call is made once more, to learn which calls of the program it is made of."""
    bad, bundle = evidence.flaw, evidence.bundle
    if not (isinstance(bad, BadCall) and bundle.shape.driver):
        return evidence
    tests = encoded_arguments([bad.case])

    def story(told_by: Runner, of: Request) -> tuple[Step, ...]:
        return ask(told_by, replace(of, tests=tests, inputs=(), ladder=(), narrate=True)).story

    ours = () if bad.outcome.failure else story(default_sandbox(), bundle.reference_request())
    return replace(evidence, flaw=replace(bad, story=story(runner, request), reference_story=ours))
