"""Where `learn`, `inbox` and `report` get a class's programs: folders, or a deployed course."""

import argparse
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING, Final

from tracegrade.bundle.loading import load_bundle
from tracegrade.bundle.prepared import Bundle
from tracegrade.cli.batches import Batch, Workers
from tracegrade.cli.course_options import add_course_options, open_course, require_assignment
from tracegrade.cli.downloads import add_layout_option
from tracegrade.cli.usage import UsageError, add_jobs_option
from tracegrade.model.students import Student
from tracegrade.teaching.inbox import Program, examiner_for

if TYPE_CHECKING:
    from tracegrade.cloud.course import Course
    from tracegrade.cloud.uploads import Upload

_MAX_SAVED_NAME: Final = 60
_FOLDER_OR_NAME: Final = "the assignment's folder or, with --course, a pushed assignment's name"


@dataclass(frozen=True)
class Classroom:
    """`programs` are graded as they are asked for. Afterwards `workers` has the exit status."""

    assignment: str
    bundle: Bundle
    programs: Iterator[Program]
    workers: Workers
    students: Sequence[Student] = ()
    """All who are in a download. It is known before any of them is graded."""
    ungraded: list[Student] = field(default_factory=list)
    """Once `programs` has run out: the students who have none, through a fault of ours."""


@dataclass(frozen=True)
class _Download:
    name: str
    data: bytes

    def __str__(self) -> str:
        return self.name


def add_class_options(parser: argparse.ArgumentParser, bundle_help: str = _FOLDER_OR_NAME) -> None:
    parser.add_argument("bundle", metavar="BUNDLE", help=bundle_help)
    parser.add_argument(
        "paths",
        metavar="PATH",
        nargs="*",
        help="a class's download, or submissions, or folders of them; or use --course",
    )
    add_layout_option(parser)
    add_jobs_option(parser)
    add_course_options(parser)
    parser.add_argument(
        "--assignment", metavar="NAME", help="its name in the course, if that is not BUNDLE's"
    )
    parser.add_argument(
        "--save", type=Path, metavar="FOLDER", help="keep the uploads that are downloaded here"
    )


@contextmanager
def open_classroom(
    args: argparse.Namespace,
    *,
    ignore: Iterable[Path] = (),
    groups_once: bool = False,
) -> Iterator[Classroom]:
    """`ignore` has the paths in a folder that are not to be graded.

    A group's program comes once for each member, unless `groups_once`.
    """
    if args.paths:
        # $TRACEGRADE_COURSE may stay set while the teacher works on a folder.
        named = args.course not in (None, os.environ.get("TRACEGRADE_COURSE"))
        if named or args.local or args.assignment or args.save:
            raise UsageError("Give files and folders, or the options for a course, not both.")
        batch = Batch(
            args.paths,
            args.jobs,
            layout=args.layout,
            ignore=ignore,
            bundle=args.bundle,
            is_a_class=True,
        )
        bundle = load_bundle(args.bundle)
        programs = _programs(batch, bundle, groups_once)
        yield Classroom(bundle.name, bundle, programs, batch, batch.students, batch.ungraded)
    elif args.layout:
        raise UsageError("--from says how a download is laid out, so give its folder or zip.")
    elif args.course:
        with open_course(args) as course:
            yield _from_course(course, args)
    else:
        raise UsageError("Give the submissions' files or folders, or a course with --course.")


def _programs(batch: Batch, bundle: Bundle, groups_once: bool) -> Iterator[Program]:
    for program, students in batch.run_with_students(examiner_for(bundle).examine_file):
        if not students:
            yield program
        for student in students[:1] if groups_once else students:
            yield replace(program.by(students), student=student)


def _from_course(course: "Course", args: argparse.Namespace) -> Classroom:
    """Uploads are graded again here, so that a spec has its effect before it is pushed."""
    edited = load_bundle(args.bundle) if os.path.isdir(args.bundle) else None
    name = args.assignment or (edited.name if edited else args.bundle)
    require_assignment(course, name)
    bundle = edited or course.bundle(args.bundle)
    examiner = examiner_for(bundle)
    uploads = [found.upload for found in course.results(name)]
    workers = Workers(args.jobs)
    programs = workers.map(
        lambda download: examiner.examine(download.data, download.name),
        _downloads(course, uploads, args.save),
        lambda: len(uploads),
    )
    return Classroom(name, bundle, programs, workers)


def _downloads(
    course: "Course", uploads: "list[Upload]", folder: Path | None
) -> Iterator[_Download]:
    for upload in uploads:
        if (data := course.download(upload)) is not None:  # None: it has been erased
            name = (
                save_upload(folder, upload, data) if folder else f"{upload.student}/{upload.file}"
            )
            yield _Download(name, data)


def save_upload(folder: Path, upload: "Upload", data: bytes) -> str:
    """Students choose these names. The digest keeps them apart on any file system."""
    label = f"{upload.student}-{upload.file}"
    safe = "".join(c if c.isalnum() or c in "-." else "_" for c in label)[:_MAX_SAVED_NAME]
    digest = sha256(f"{upload.key}/{upload.version}".encode()).hexdigest()[:8]
    path = folder / f"{digest}-{safe}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
    except OSError as error:
        raise UsageError(f"Cannot write {path}: {error.strerror}.") from error
    return str(path)
