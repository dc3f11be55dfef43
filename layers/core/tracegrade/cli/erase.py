"""`tracegrade erase`: deletes all that a course has stored of one student."""

import argparse
import sys
from contextlib import suppress

from tracegrade.cli.course_options import add_course_options, open_stack, require_course
from tracegrade.cli.usage import UsageError
from tracegrade.cloud.erasing import Holdings, erase, holdings
from tracegrade.cloud.queues import HIDDEN, depth
from tracegrade.model.showing import counted


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "This cannot be undone. It needs the stack's OperatorPolicy."
    parser.add_argument("--student", required=True, help="the student's name in the course")
    parser.add_argument("--yes", action="store_true", help="do not ask first")
    add_course_options(parser)


def run(args: argparse.Namespace) -> int:
    course = require_course(args)
    who = f"{args.student!r} in {course!r}"
    with open_stack(args) as (stack, clients):
        if not stack.regrade_queue:
            raise UsageError(
                "An earlier release deployed this stack, and its grader would bring results back. "
                "Build and deploy again first."
            )
        if not args.yes:
            _confirm(f"{who} has {_amount(holdings(stack, clients, course, args.student))}.")
        hidden = depth(clients["sqs"], stack.dead_letter_queue).in_hand
        erased = erase(stack, clients, course, args.student)
    if erased.files or erased.results:
        print(f"Erased {_amount(erased)} of {who}.")
    else:
        print(f"Nothing of {who} was stored. A name must match exactly.")
    print(
        "Backups of the table hold results for up to 35 days, and logs hold names for 90. "
        "Subscribers keep what they were sent."
    )
    if hidden:
        print(HIDDEN, file=sys.stderr)
    return 0


def _confirm(finding: str) -> None:
    if not sys.stdin.isatty():
        raise UsageError(f"{finding} Nothing was erased. To erase them for good, add --yes.")
    with suppress(EOFError):
        if input(f"{finding} Erase them for good? [y/N] ").strip().lower() in ("y", "yes"):
            return
    raise UsageError("Nothing was erased.")


def _amount(found: Holdings) -> str:
    return f"{counted(found.files, 'upload')} and {counted(found.results, 'result')}"
