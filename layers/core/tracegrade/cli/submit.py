"""`tracegrade submit`: uploads a student's file, waits, and shows the feedback."""

import argparse
import json
import sys
from pathlib import Path
from shlex import join

from tracegrade.cli.course_options import (
    add_course_options,
    open_course,
    require_assignment,
    same_stack,
)
from tracegrade.cli.render import print_result
from tracegrade.cli.usage import UsageError, positive
from tracegrade.model.escaping import plain
from tracegrade.submission import SubmissionError
from tracegrade.submission.folders import read_file


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Exits with 0 on any verdict, and with 1 if none came in time."
    parser.add_argument("assignment", metavar="ASSIGNMENT")
    parser.add_argument("file", type=Path, metavar="FILE", help="a script, a notebook or a zip")
    parser.add_argument("--student", required=True, help="the student's name in the course")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.add_argument("--no-wait", action="store_true", help="only upload")
    parser.add_argument(
        "--timeout",
        type=positive,
        default=120,
        metavar="SECONDS",
        help="how long to wait for the feedback (default: %(default)s)",
    )
    add_course_options(parser)


def run(args: argparse.Namespace) -> int:
    try:
        data = read_file(args.file)
    except SubmissionError as error:
        raise UsageError(f"{args.file}: {error}") from error
    with open_course(args) as course:
        require_assignment(course, args.assignment)
        upload = course.submit(args.assignment, args.student, args.file.name, data)
        print(f"Uploaded {plain(upload.key)}.", file=sys.stderr)
        if args.no_wait:
            return 0
        found = course.wait(upload, timeout=args.timeout)
    if found is None:
        fetch = ["tracegrade", "results", args.assignment, "--student", args.student, "--feedback"]
        where = ["--course", args.course, *same_stack(args)]
        print(
            f"Your file is stored, but there is no feedback after {args.timeout} seconds. "
            "It will be graded later, so there is no need to upload it again. To fetch it:\n"
            f"  {plain(join([*fetch, *where]))}",
            file=sys.stderr,
        )
        return 1
    if args.json:
        print(json.dumps(found.to_json()))
    else:
        print_result(found.result)
    return 0
