"""`tracegrade regrade`: grades an assignment's uploads again, and keeps the earlier results."""

import argparse

from tracegrade.cli.course_options import add_course_options, open_course, require_assignment
from tracegrade.model.showing import counted


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("assignment", metavar="ASSIGNMENT")
    parser.add_argument(
        "--history", action="store_true", help="every upload, not just each student's latest"
    )
    add_course_options(parser)


def run(args: argparse.Namespace) -> int:
    with open_course(args) as course:
        require_assignment(course, args.assignment)
        count = course.regrade(args.assignment, history=args.history)
    if count:
        print(f"Queued {counted(count, 'upload')}. Earlier results are kept.")
    else:
        print("Nothing to regrade: no upload is left on an earlier bundle.")
    return 0
