"""Loading a bundle. Its code is trusted like any program that you run."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from tracegrade import debugging
from tracegrade.bundle.cache import entry_for
from tracegrade.bundle.files import ASSIGNMENT, locate, read_folder, validate
from tracegrade.bundle.homework import Homework, blaming_part, split_parts
from tracegrade.bundle.prepared import Bundle, Exercise
from tracegrade.model.exceptions import BundleError


def load_bundle(path: str | os.PathLike[str]) -> Bundle:
    """Load the bundle in a folder. Load it once and grade many programs with it.

    A folder that has no assignment.py, and whose subfolders are bundles, is a homework.
    This runs the bundle's code, so load only bundles that you trust.

    Raises:
        BundleError: The bundle has a mistake. The message names its file and line.
        RunnerError: The sandbox failed while it counted the reference. Trying again is safe.
    """
    folder = Path(path)
    try:
        return bundle_from_files(Path(os.path.abspath(folder)).name, read_folder(folder))
    except BundleError as error:
        file = error.file and str(locate(folder, error.file))
        raise BundleError(error.problem, file, error.line) from None


def bundle_from_files(name: str, files: Mapping[str, bytes]) -> Bundle:
    """Load a bundle from its files, by their relative paths with forward slashes."""
    files = validate(files)
    return _exercise(name, files) if ASSIGNMENT in files else _homework(name, files)


def _homework(name: str, files: Mapping[str, bytes]) -> Homework:
    exercises = []
    for part, own in split_parts(files).items():
        with blaming_part(part, files):
            exercises.append(replace(_exercise(part, validate(own)), part=part))
    return Homework(name=name, files=files, exercises=tuple(exercises))


def _exercise(name: str, files: Mapping[str, bytes]) -> Exercise:
    entry = entry_for(name, files)
    if entry and (cached := entry.read(Exercise)):
        return cached
    # These are slow to import, and the cache spares most commands from it.
    from tracegrade.bundle.evaluation.launching import evaluate_apart
    from tracegrade.bundle.preparing import prepare

    definition, outside = evaluate_apart(files)
    bundle = prepare(name, files, definition)
    if outside:
        debugging.say(f"cache: {name} is not kept, because its code uses {outside}")
    elif entry and not bundle.obstacle:
        entry.write(bundle)
    return bundle
