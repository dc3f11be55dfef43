"""`tracegrade push`: checks a bundle, and makes it the current one of its assignment."""

import argparse
from pathlib import Path

from tracegrade.bundle.loading import load_bundle
from tracegrade.cli.check import print_findings
from tracegrade.cli.course_options import add_course_options, open_course
from tracegrade.cli.usage import UsageError
from tracegrade.model.escaping import plain
from tracegrade.teaching.check import check_bundle, has_errors


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("bundle", type=Path, metavar="BUNDLE", help="the bundle's folder")
    parser.add_argument("--assignment", help="the assignment's name (default: the folder's)")
    parser.add_argument(
        "--provided",
        action="append",
        default=[],
        metavar="PACKAGE",
        help="allow an import of this, as you have added it to your build of the stack",
    )
    add_course_options(parser)


def run(args: argparse.Namespace) -> int:
    with open_course(args) as course:
        bundle = load_bundle(args.bundle)
        findings = check_bundle(bundle)
        print_findings(findings, args.bundle)
        if has_errors(findings):
            raise UsageError("The bundle has errors, so nothing was pushed.")
        assignment = bundle.name if args.assignment is None else args.assignment
        before = course.versions(assignment)
        pushed = course.push(bundle, assignment=assignment, provided=args.provided)
    name = plain(f"{course.name}/{assignment}")
    if pushed.version in {earlier.version for earlier in before}:
        print(f"{name} is unchanged, at version {pushed.version}.")
    else:
        print(f"Pushed {name} as version {pushed.version}.")
        if before:
            print("New uploads use it. `tracegrade regrade` applies it to earlier ones.")
        else:
            print("Any uploads that came before it are graded now.")
    return 0
