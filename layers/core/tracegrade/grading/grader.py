"""Grading one submission."""

from dataclasses import dataclass

from tracegrade import debugging
from tracegrade.bundle.prepared import Bundle
from tracegrade.grading.deciding import Decision, decide
from tracegrade.grading.evidence import Evidence
from tracegrade.grading.examining import examine
from tracegrade.grading.feedback import write_result
from tracegrade.grading.reasons import describe
from tracegrade.model.protocol import Runner
from tracegrade.model.result import Result


@dataclass(frozen=True)
class Graded:
    """A result with all that led to it, so that a teacher's tools need run nothing again."""

    evidence: Evidence
    decision: Decision
    result: Result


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
    return conclude(examine(source, bundle, runner, file=file)).result


def conclude(evidence: Evidence) -> Graded:
    decision = decide(evidence)
    if debugging.is_on():
        debugging.say("\n".join(describe(evidence, decision)))
    return Graded(evidence, decision, write_result(evidence, decision))
