"""`tracegrade results`: a course's results, one a line."""

import argparse
import json
import sys
from collections.abc import Iterator

from tracegrade.cli.course_options import (
    NOTHING_PUSHED,
    add_course_options,
    open_course,
    require_assignment,
)
from tracegrade.cli.render import print_result
from tracegrade.cli.usage import UsageError, positive
from tracegrade.cloud.course import Course
from tracegrade.cloud.results import CloudResult
from tracegrade.model.escaping import plain
from tracegrade.model.result import Result


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("assignment", nargs="?", metavar="ASSIGNMENT", help="default: all")
    parser.add_argument("--student", help="only this student's")
    parser.add_argument(
        "--needs-review",
        action=argparse.BooleanOptionalAction,
        help="only those that need review, or only those that do not",
    )
    parser.add_argument(
        "--history", action="store_true", help="every result, not just each student's latest"
    )
    parser.add_argument("--limit", type=positive, metavar="N", help="show one page of N, up to 100")
    parser.add_argument("--after", metavar="CURSOR", help="with --limit, show the next page")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print each result as JSON")
    form.add_argument("--feedback", action="store_true", help="print each result in full")
    add_course_options(parser)


def run(args: argparse.Namespace) -> int:
    if (args.limit and not args.assignment) or (args.after and not args.limit):
        raise UsageError("Pages need an assignment and --limit.")
    with open_course(args) as course:
        shown = 0
        for found in _selected(course, args):
            print(json.dumps(found.to_json()) if args.json else _row(found))
            if args.feedback:
                print_result(found.result)
                print()
            shown += 1
        if not shown:
            if args.assignment:
                require_assignment(course, args.assignment)
            print("No results." if course.assignments() else NOTHING_PUSHED, file=sys.stderr)
    return 0


def _selected(course: Course, args: argparse.Namespace) -> Iterator[CloudResult]:
    wanted = {"student": args.student, "needs_review": args.needs_review, "history": args.history}
    if not args.limit:
        names = [args.assignment] if args.assignment else course.assignments(student=args.student)
        for assignment in names:
            yield from course.results(assignment, **wanted)
        return
    page = course.page(args.assignment, **wanted, size=args.limit, after=args.after)
    yield from page.results
    if page.next:
        print(f"For the next page, add: --after {page.next}", file=sys.stderr)


def _row(found: CloudResult) -> str:
    result, upload = found.result, found.upload
    remarks = [strategy.name for strategy in result.strategies]
    remarks += [f"{part.part}: {part.verdict}" for part in result.parts]
    remarks += ["needs review"] if result.needs_review else []
    columns = (
        found.uploaded_at,
        f"bundle {found.bundle_version[:8]}",
        f"{result.verdict:<11}",
        f"{upload.assignment}/{upload.student}/{upload.file}",
        ", ".join(remarks),
        _marks(result),
    )
    return plain("  ".join(filter(None, columns)), one_line=True)


def _marks(result: Result) -> str:
    """There are none without a bundle, or in a result that an earlier release stored."""
    if result.tests is None:
        return ""
    tests = f"{result.tests.passed}/{result.tests.total}"
    return f"score {result.score}/{result.max_score}  tests {tests}"
