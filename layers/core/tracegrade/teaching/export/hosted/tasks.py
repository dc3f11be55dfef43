"""The tasks of grader.zip. Whatever they print, only staff see.

`grade ROOT` writes the result of the submission in the platform's folder. `check ROOT` grades the
bundle's reference in the same way, and `rehearse` does that on the teacher's own machine.
"""

import faulthandler
import os
import sys
import traceback
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Final

from tracegrade import interpreter
from tracegrade.bundle.archive import unpack
from tracegrade.bundle.homework import exercises_of
from tracegrade.bundle.prepared import Bundle
from tracegrade.grading.grader import grade
from tracegrade.model.exceptions import BundleError, RunnerError
from tracegrade.model.result import FLAWED
from tracegrade.teaching.export.hosted.gradescope_results import gradescope_results
from tracegrade.teaching.export.hosted.isolating import isolate
from tracegrade.teaching.export.hosted.manifest import BUNDLE, MANIFEST, Manifest, json_file
from tracegrade.teaching.export.hosted.mark_sheet import Render, Sheet, write_sheet
from tracegrade.teaching.export.hosted.persisting import OutOfTime, deadline, grade_parts, retried
from tracegrade.teaching.export.hosted.prairielearn_results import prairielearn_results
from tracegrade.teaching.export.hosted.submitted_folder import grade_folder

_SUBMISSION: Final = {"gradescope": "submission", "prairielearn": "student"}

# Shares of the platform's time limit. The second is for code that the first cannot interrupt.
_STOP_AT: Final = 0.85
_EXIT_AT: Final = 0.9


def run_task(export: Path, arguments: Sequence[str], render: Render) -> int:
    """`export` is the folder that holds grader.zip."""
    task, *rest = arguments
    if task == "grade":
        _grade(export, Path(rest[0]), render)
        return 0
    try:
        if task == "check":
            print(_describe(isolate(Path(rest[0]), export / BUNDLE)))
            import_module("networkx")  # Only a rare submission needs it.
        _grade_references(_load(export), render)
    except (BundleError, RunnerError) as error:
        print(error, file=sys.stderr)
        return 1
    return 0


def _grade(export: Path, root: Path, render: Render) -> None:
    manifest = Manifest.decode((export / MANIFEST).read_bytes())
    submission = root / _SUBMISSION[manifest.platform]
    faulthandler.dump_traceback_later(manifest.seconds * _EXIT_AT, exit=True)
    try:
        with deadline(manifest.seconds * _STOP_AT):
            layers = retried(lambda: isolate(root, export / BUNDLE))
            print(_describe(layers), flush=True)
            bundle = retried(lambda: _load(export))
            results = grade_parts(bundle, partial(grade_folder, submission))
        sheet = replace(write_sheet(bundle.name, results, render), layers=layers)
    except (Exception, OutOfTime):
        traceback.print_exc()
        sheet = Sheet()
    if not sheet.rows:
        print(f"NOT GRADED. Mend the fault above, and grade this submission again.\n\n{sheet.text}")
    if manifest.platform == "gradescope":
        content = gradescope_results(sheet, manifest.points)
    else:
        content = prairielearn_results(sheet)
    _replace(root / "results" / "results.json", json_file(content))


def _load(export: Path) -> Bundle:
    return unpack((export / BUNDLE).read_bytes())


def _describe(layers: Sequence[str]) -> str:
    return f"tracegrade on {interpreter.NAME}. Active layers of the sandbox: {', '.join(layers)}."


def _grade_references(bundle: Bundle, render: Render) -> None:
    """Raises BundleError unless each reference is correct as a submission."""
    for exercise in exercises_of(bundle):
        source, file = exercise.reference.source, exercise.reference.file
        result = grade(source, exercise, file=file)
        if result.verdict == "rejected":  # A reference may make a call that students may not.
            result = grade(source, replace(exercise, forbidden=()), file=file)
        feedback = write_sheet(exercise.name, {"": replace(result, part="")}, render).text
        if result.verdict in FLAWED:
            raise BundleError(f"The reference of {exercise.name} does not pass.\n{feedback}")
        print(f"The reference of {exercise.name} is {result.verdict}.")


def _replace(file: Path, content: bytes) -> None:
    """In one step, so that being killed leaves the fallback. The platform may not be root."""
    draft = file.with_suffix(".draft")
    draft.write_bytes(content)
    draft.chmod(0o644)
    os.replace(draft, file)
