"""A homework: several exercises, against each of which one file is graded."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Final, TypeVar

from tracegrade.bundle.files import ASSIGNMENT, GIVEN, part_folders, under
from tracegrade.bundle.prepared import Bundle, Exercise
from tracegrade.model.exceptions import BundleError
from tracegrade.model.freezing import frozen
from tracegrade.model.showing import natural_order

MAX_PARTS: Final = 20
"""In the cloud, all the parts are graded in one invocation, and their results fill one message."""

Value = TypeVar("Value")


@frozen(eq=False, kw_only=True)
class Homework(Bundle):
    """A bundle whose subfolders are bundles."""

    exercises: tuple[Exercise, ...]
    """In the natural order of their folders' names: `q2` comes before `q10`."""

    def each(self, work: Callable[[Exercise], Value]) -> tuple[Value, ...]:
        """`work(exercise)` for each part. A BundleError names its file from the homework's root."""
        values = []
        for exercise in self.exercises:
            with blaming_part(exercise.part, self.files):
                values.append(work(exercise))
        return tuple(values)


def exercises_of(bundle: Bundle) -> tuple[Exercise, ...]:
    """A homework's parts, or else the one exercise that the bundle is."""
    if isinstance(bundle, Homework):
        return bundle.exercises
    assert isinstance(bundle, Exercise)
    return (bundle,)


def split_parts(files: Mapping[str, bytes]) -> dict[str, dict[str, bytes]]:
    """Each part's files, the shared ones included, by its name and in order. Raises BundleError."""
    parts = part_folders(files)
    _check_layout(parts, files)
    shared = {name: content for name, content in files.items() if name.startswith(f"{GIVEN}/")}
    return {part: shared | under(part, files) for part in sorted(parts, key=natural_order)}


def path_from_root(file: str, part: str, files: Mapping[str, bytes]) -> str:
    """Where a part's `file` is among the homework's `files`. With no file, the part's folder."""
    own = "/".join(filter(None, (part, file)))
    is_shared = file.startswith(f"{GIVEN}/") and file in files and own not in files
    return file if is_shared else own


@contextmanager
def blaming_part(part: str, files: Mapping[str, bytes]) -> Iterator[None]:
    """Every part has an assignment.py, so an error must say whose it means."""
    try:
        yield
    except BundleError as error:
        file = path_from_root(error.file, part, files)
        raise BundleError(error.problem, file, error.line) from error.__cause__


def _check_layout(parts: set[str], files: Mapping[str, bytes]) -> None:
    if len(parts) > MAX_PARTS:
        raise BundleError(
            f"A homework has at most {MAX_PARTS} parts, and this one has {len(parts)}. "
            "Split it into smaller ones."
        )
    if GIVEN in parts:
        raise BundleError(
            f"{GIVEN}/ holds the files that every part gives to students' programs, so it cannot "
            "be a part. Rename the folder.",
            f"{GIVEN}/{ASSIGNMENT}",
        )
    for name in files:
        folder, _, rest = name.partition("/")
        if rest.endswith(".py") and folder not in parts and folder != GIVEN:
            raise BundleError(
                f"This folder holds {rest}, but has no {ASSIGNMENT} of its own, so it is not a "
                "part of the homework. Give it one, or move the folder out. "
                "A homework cannot hold another.",
                folder,
            )
