"""`tracegrade regrade`: grades an assignment's uploads again, and keeps the earlier results."""

import argparse

from tracegrade.cli.course_options import (
    NOTHING_PUSHED,
    add_course_options,
    open_course,
    require_assignment,
)
from tracegrade.cli.usage import UsageError
from tracegrade.model.showing import counted


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "assignment", nargs="?", metavar="ASSIGNMENT", help="with --missing, the default is all"
    )
    which = parser.add_mutually_exclusive_group()
    which.add_argument(
        "--history", action="store_true", help="every upload, not just each student's latest"
    )
    which.add_argument(
        "--missing", action="store_true", help="only the uploads in the bucket that have no result"
    )
    add_course_options(parser)


def run(args: argparse.Namespace) -> int:
    if args.missing:
        return _queue_missing(args)
    if args.assignment is None:
        raise UsageError("Name the assignment, or use --missing.")
    with open_course(args) as course:
        require_assignment(course, args.assignment)
        count = course.regrade(args.assignment, history=args.history)
    if count:
        print(f"Queued {counted(count, 'upload')}. Earlier results are kept.")
    else:
        print("Nothing to regrade: no upload is left on an earlier bundle.")
    return 0


def _queue_missing(args: argparse.Namespace) -> int:
    with open_course(args) as course:
        if count := course.regrade_missing(args.assignment):
            print(f"Queued {counted(count, 'upload')} that had no result.")
        elif args.assignment is None and not course.assignments():
            print(f"No upload lacks a result. {NOTHING_PUSHED}")
        else:
            if args.assignment is not None:
                require_assignment(course, args.assignment)
            print("No upload lacks a result.")
    return 0
