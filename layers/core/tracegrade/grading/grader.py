"""Grading one submission."""

from collections.abc import Callable
from dataclasses import replace

from tracegrade import debugging
from tracegrade.bundle.homework import Homework, exercises_of
from tracegrade.bundle.prepared import Bundle, Exercise
from tracegrade.grading.deciding import Decision, decide
from tracegrade.grading.evidence import Evidence
from tracegrade.grading.examining import examine
from tracegrade.grading.feedback import write_result
from tracegrade.grading.joining import join_parts
from tracegrade.grading.marking import with_marks
from tracegrade.grading.reasons import describe
from tracegrade.model.freezing import frozen
from tracegrade.model.protocol import Runner
from tracegrade.model.result import Result


@frozen
class Graded:
    """A result with all that led to it, so that a teacher's tools need run nothing again."""

    evidence: Evidence
    decision: Decision
    result: Result


def grade(
    source: str | bytes, bundle: Bundle, runner: Runner | None = None, *, file: str = ""
) -> Result:
    """Grade a script, notebook or zip. Whatever it holds, the result is a verdict.

    With a homework, the file is graded against each of its exercises, and the result has `parts`.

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
    return result_for(bundle, lambda exercise: examine(source, exercise, runner, file=file))


def result_for(bundle: Bundle, evidence_for: Callable[[Exercise], Evidence]) -> Result:
    """The result of one file, which `evidence_for` examines against one exercise at a time."""

    def result(exercise: Exercise) -> Result:
        return conclude(evidence_for(exercise)).result

    if isinstance(bundle, Homework):
        return join_parts(bundle.each(result))
    (exercise,) = exercises_of(bundle)
    return result(exercise)


def conclude(evidence: Evidence) -> Graded:
    decision = decide(evidence)
    part = evidence.bundle.part
    if debugging.is_on():
        if part:
            debugging.say(f"part {part} of {evidence.file or 'the file'}")
        debugging.say("\n".join(describe(evidence, decision)))
    result = with_marks(write_result(evidence, decision), evidence)
    return Graded(evidence, decision, replace(result, part=part))
