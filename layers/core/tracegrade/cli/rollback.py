"""`tracegrade rollback`: makes an earlier bundle the current one again."""

import argparse

from tracegrade.cli.course_options import add_course_options, open_course, require_assignment
from tracegrade.model.escaping import plain


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("assignment", metavar="ASSIGNMENT")
    parser.add_argument(
        "version",
        nargs="?",
        metavar="VERSION",
        help="from `tracegrade versions` (default: the bundle before the current one)",
    )
    add_course_options(parser)


def run(args: argparse.Namespace) -> int:
    with open_course(args) as course:
        require_assignment(course, args.assignment)
        before = course.versions(args.assignment)[0]
        restored = course.rollback(args.assignment, args.version)
    name = plain(f"{course.name}/{args.assignment}")
    if restored.version == before.version:
        print(f"{name} already has those files, at version {restored.version}.")
    else:
        print(f"Restored {name} as version {restored.version}.")
        print("New uploads use it. `tracegrade regrade` applies it to earlier ones.")
    return 0
