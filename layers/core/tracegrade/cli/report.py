"""`tracegrade report BUNDLE [PATH...]`"""

import argparse
import os
import sys
from pathlib import Path

from tracegrade.cli.classroom import add_class_options, open_classroom
from tracegrade.cli.usage import UsageError
from tracegrade.model.escaping import plain
from tracegrade.teaching.report import gradebook, page


def configure(parser: argparse.ArgumentParser) -> None:
    add_class_options(parser)
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        default=Path("report.html"),
        metavar="FILE.html",
        help="where to write the page (default: report.html)",
    )
    parser.add_argument(
        "--csv",
        type=Path,
        metavar="FILE.csv",
        help="where to write the gradebook (default: beside the page, with the same name)",
    )


def run(args: argparse.Namespace) -> int:
    html = _checked(args.output, (".html", ".htm"))
    csv = _checked(args.csv or html.with_suffix(".csv"), (".csv",))
    with open_classroom(args, ignore=(html, csv)) as classroom:
        programs = list(classroom.programs)
    if not programs:  # an empty report must not replace a good one
        print("tracegrade: Nothing was graded, so there is no report.", file=sys.stderr)
        return 1
    _write(html, page(classroom.assignment, programs))
    _write(csv, gradebook(program.result for program in programs))
    print(plain(f"Wrote {html} and {csv}. Submissions: {len(programs):,}."))
    return classroom.workers.status


def _checked(path: Path, suffixes: tuple[str, ...]) -> Path:
    """Refuse now, not after the whole class has been graded."""
    if path.suffix.lower() not in suffixes:  # or a slip such as `-o *.py` would destroy a program
        raise UsageError(f"Cannot write {path}: give a name that ends in {suffixes[0]}.")
    if os.path.isdir(path):
        raise UsageError(f"Cannot write {path}: it is a folder.")
    if not os.path.isdir(path.parent):
        raise UsageError(f"Cannot write {path}: there is no folder {path.parent}.")
    return path


def _write(path: Path, content: bytes) -> None:
    """All or nothing, so that a full disk leaves the last report as it was."""
    draft = path.with_name(f".tracegrade-{os.getpid()}")
    try:
        try:
            draft.write_bytes(content)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise UsageError(f"Cannot write {path}: {error.strerror}.") from error
