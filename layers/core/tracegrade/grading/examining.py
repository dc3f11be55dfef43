"""All the running that a verdict needs: of the submission, and once of the bundle's examples."""

import os
from dataclasses import replace
from typing import TYPE_CHECKING, TypeAlias, Union

from tracegrade.bundle.prepared import Exercise
from tracegrade.grading.evidence import Evidence
from tracegrade.grading.gathering import gather, unreadable
from tracegrade.grading.studying import study
from tracegrade.model.protocol import Runner
from tracegrade.submission import Submission, SubmissionError
from tracegrade.submission.folders import read_file

if TYPE_CHECKING:
    from tracegrade.submission.classes.handed_in import Attempt

Handin: TypeAlias = Union[str, "Attempt"]
"""A file's path, or one student's part of a class's download."""


def examine(
    content: str | bytes | Submission,
    bundle: Exercise,
    runner: Runner | None = None,
    *,
    file: str = "",
    folder: str | None = None,
    trace: bool = False,
) -> Evidence:
    """`runner` gets only the submission. See `study` for where the examples run.

    Args:
        folder: Where the file is on disk, so that it can import its neighbours.
        trace: Trace a correct program even if the bundle has no strategy to match it with.

    Raises:
        RunnerError: The runner itself failed.
        BundleError: The bundle's reference or prelude does not run in the sandbox.
    """
    trace = trace or bool(bundle.folders)
    evidence = gather(content, bundle, runner, file=file, folder=folder, trace=trace)
    if evidence.flaw or not bundle.folders:
        return evidence
    return replace(evidence, contrast=study(bundle))


def examine_file(file: Handin, bundle: Exercise, *, trace: bool = False) -> Evidence:
    if not isinstance(file, str):
        return _examine_attempt(file, bundle, trace)
    try:
        content = read_file(file)
    except SubmissionError as error:
        return unreadable(file, bundle, error)
    return examine(content, bundle, file=file, folder=os.path.dirname(file), trace=trace)


def _examine_attempt(attempt: "Attempt", bundle: Exercise, trace: bool) -> Evidence:
    from tracegrade.submission.classes.attempt_reading import read_attempt  # slow to import

    file, outcome = read_attempt(attempt, bundle.wanted)
    if isinstance(outcome, SubmissionError):
        return unreadable(file, bundle, outcome)
    return examine(outcome, bundle, file=file, trace=trace)
