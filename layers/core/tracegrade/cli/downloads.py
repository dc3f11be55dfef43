"""The option `--from`, and what the commands say about a class's download."""

import argparse
import os
import sys
from collections.abc import Collection, Iterator, Sequence
from typing import TYPE_CHECKING, Final

from tracegrade.cli.usage import UsageError
from tracegrade.model.escaping import plain

if TYPE_CHECKING:
    from tracegrade.submission.classes.class_lists import ClassList

_LAYOUTS: Final = ("canvas", "moodle", "gradescope", "blackboard", "folders", "files")
_MAX_LISTED: Final = 5
_MAX_PATH: Final = 200
_ONE_ZIP: Final = (
    "{} is read as one student's work. If it holds a class, add --from files or --from folders."
)


def add_layout_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--from",
        dest="layout",
        choices=_LAYOUTS,
        metavar="LAYOUT",
        help="how a class's folder or zip is laid out: canvas, moodle, gradescope or blackboard, "
        "which are recognised without this; or one of its folders, or files, for each student",
    )


def find_class(
    paths: Sequence[str], layout: str | None, ignored: Collection[str], is_a_class: bool
) -> "ClassList | None":
    """Says on standard error what it found. None for one ordinary file, which needs no search."""
    if len(paths) == 1 and not layout and not _may_hold_files(paths[0]):
        return None
    from tracegrade.submission.classes.class_lists import read_class
    from tracegrade.submission.classes.trees import DownloadError

    try:
        found = read_class(paths, layout, ignored)
    except DownloadError as error:
        raise UsageError(plain(error, one_line=True)) from error
    for line in _account(found):
        print(plain(line, one_line=True), file=sys.stderr)
    if is_a_class and len(paths) == 1 and found.plain and os.path.isfile(paths[0]):
        print(plain(_ONE_ZIP.format(paths[0]), one_line=True), file=sys.stderr)
    return found


def _may_hold_files(path: str) -> bool:
    from tracegrade.submission.formats import is_zip

    if not os.path.isfile(path):  # A pipe can be read only once.
        return os.path.isdir(path)
    try:
        with open(path, "rb") as file:
            return is_zip(file.read(4))
    except OSError:
        return False


def _account(found: "ClassList") -> Iterator[str]:
    from tracegrade.model.showing import counted

    for place, layout in found.hints[:1]:
        yield f"If {place} has a folder for each student, add --from {layout} for one result each."
    if not found.sources:
        return
    students = [student for attempt in found.attempts for student in attempt.students]
    late = sum(bool(student.late) for student in students)
    count = counted(len(students), "student") + (f", {late:,} late" if late else "")
    places: dict[str, dict[str, None]] = {}
    for place, download in found.sources:
        places.setdefault(download.origin, {})[place] = None
    read = (f"{_some(list(own))} as {_describe(origin)}" for origin, own in places.items())
    yield f"Read {', and '.join(read)}: {count}."
    if found.replaced:
        yield f"Left out, for a later attempt: {_some(found.replaced)}."
    if strays := [node.place for _, download in found.sources for node in download.strays]:
        yield f"Left out, as no student's: {_some(strays)}."
    if crowded := [place for _, download in found.sources for place in download.crowded]:
        yield f"Each read as one student, but may hold several: {_some(crowded)}."
    if found.plain:
        yield f"Graded file by file, with no student's name: {_some(found.plain)}."


def _describe(origin: str) -> str:
    return "one folder for each student" if origin == "folders" else f"a {origin.title()} download"


def _some(places: Sequence[str]) -> str:
    from tracegrade.model.showing import first_few

    shown = [place if len(place) <= _MAX_PATH else f"...{place[-_MAX_PATH:]}" for place in places]
    return first_few(shown, _MAX_LISTED)
