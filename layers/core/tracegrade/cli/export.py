"""`tracegrade export`: checks a bundle, and writes it as a course platform's autograder."""

import argparse
from pathlib import Path
from typing import Final

from tracegrade.bundle.files import GIVEN, statements_in, under
from tracegrade.bundle.homework import exercises_of
from tracegrade.bundle.loading import load_bundle
from tracegrade.bundle.prepared import Bundle
from tracegrade.cli.check import print_findings
from tracegrade.cli.safe_writing import replace_file
from tracegrade.cli.usage import UsageError, points, positive
from tracegrade.model.escaping import plain
from tracegrade.model.exceptions import BundleError
from tracegrade.model.marks import added
from tracegrade.teaching.check import Finding, check_bundle, has_errors
from tracegrade.teaching.export import gradescope_zip, prairielearn_question
from tracegrade.teaching.export.packing import grading_files
from tracegrade.teaching.export.portability import check_imports, rehearse
from tracegrade.teaching.export.replacing import NotOurs

_MAX_SECONDS: Final = {
    "gradescope": gradescope_zip.MAX_SECONDS,
    "prairielearn": prairielearn_question.MAX_SECONDS,
}
# An endless program may take twenty seconds, and must still get its verdict on half a processor.
_MIN_SECONDS: Final = 60


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("bundle", type=Path, metavar="BUNDLE", help="the bundle's folder")
    parser.add_argument("--to", required=True, choices=_MAX_SECONDS, help="the platform")
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        type=Path,
        metavar="PATH",
        help="the zip to write for Gradescope, or the question's folder for PrairieLearn",
    )
    parser.add_argument(
        "--points",
        type=points,
        metavar="N",
        help="what the autograder is worth on Gradescope (default: the bundle's points)",
    )
    parser.add_argument(
        "--timeout",
        type=positive,
        metavar="SECONDS",
        help="the platform's time limit (default: 600 on Gradescope, and on PrairieLearn 200 for "
        "each exercise, up to 600)",
    )


def run(args: argparse.Namespace) -> int:
    _check_options(args)
    export = _to_gradescope if args.to == "gradescope" else _to_prairielearn
    try:
        advice = export(args)
    except NotOurs as error:
        raise UsageError(f"{error} Nothing was exported.") from error
    except BrokenPipeError:
        raise
    except OSError as error:
        raise UsageError(f"{args.output} cannot be written: {error.strerror or error}.") from error
    print(plain(f"Wrote {args.output}. " + "\n".join(advice)))
    return 0


def _to_gradescope(args: argparse.Namespace) -> list[str]:
    """Writes the zip, and returns what the teacher should know."""
    gradescope_zip.require_ours(args.output)
    bundle, files = _checked(args.bundle)
    seconds = args.timeout or gradescope_zip.DEFAULT_SECONDS
    args.output.parent.mkdir(parents=True, exist_ok=True)
    replace_file(args.output, gradescope_zip.autograder(files, seconds, args.points))
    worth = args.points or added(exercise.points.most for exercise in exercises_of(bundle))
    return [
        "Upload it on the assignment's Configure Autograder page.",
        f"Set its autograder points to {worth}, or export again with --points for another total.",
    ]


def _to_prairielearn(args: argparse.Namespace) -> list[str]:
    """Writes the question, and returns what the teacher should know."""
    prairielearn_question.require_ours(args.output)
    bundle, files = _checked(args.bundle)
    seconds = args.timeout or prairielearn_question.default_seconds(bundle)
    statements = statements_in(bundle.files)
    wrote_page = prairielearn_question.write_question(
        args.output.resolve(), bundle.name, statements, files, seconds
    )
    advice = ["Its place is in the questions/ folder of your course."]
    if not wrote_page:
        advice.append("question.html has been edited, so it was kept. Delete it to get a new one.")
    elif not statements:
        advice.append("The bundle has no statement.md, so question.html does not say what to do.")
    if any(under(GIVEN, exercise.files) for exercise in exercises_of(bundle)):
        advice.append(f"The question does not offer {GIVEN}/. Hand out what students need of it.")
    return advice


def _checked(folder: Path) -> tuple[Bundle, dict[str, bytes]]:
    """The bundle, and the files that grade with it."""
    bundle = load_bundle(folder)
    try:
        check_imports(bundle)
    except BundleError as error:
        findings: tuple[Finding, ...] = (Finding("error", error.file, error.line, error.problem),)
    else:
        findings = check_bundle(bundle)
    print_findings(findings, folder)
    if has_errors(findings):
        raise UsageError("The bundle has errors, so nothing was exported.")
    files = grading_files(bundle)
    rehearse(files)
    return bundle, files


def _check_options(args: argparse.Namespace) -> None:
    if args.points and args.to != "gradescope":
        raise UsageError("--points is for Gradescope. On PrairieLearn, the assessment gives them.")
    if args.timeout and not _MIN_SECONDS <= args.timeout <= _MAX_SECONDS[args.to]:
        raise UsageError(f"--timeout must be from {_MIN_SECONDS} to {_MAX_SECONDS[args.to]}.")
    if args.output.resolve().is_relative_to(args.bundle.resolve()):
        raise UsageError(f"{args.output} would become part of the bundle. Write it elsewhere.")
