"""`tracegrade grade BUNDLE PATH...`"""

import argparse
import gc
import json
from collections.abc import Iterable
from importlib import import_module
from threading import Thread
from typing import TYPE_CHECKING

from tracegrade.cli.downloads import add_layout_option
from tracegrade.cli.usage import add_jobs_option
from tracegrade.sandbox.host.runner import default_sandbox

if TYPE_CHECKING:
    from tracegrade.bundle.prepared import Bundle
    from tracegrade.model.result import Result
    from tracegrade.model.students import Student


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("bundle", metavar="BUNDLE", help="the assignment's folder")
    parser.add_argument(
        "paths",
        metavar="PATH",
        nargs="+",
        help="a script, notebook or zip, a folder of them, or a class's download",
    )
    add_layout_option(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON result a line")
    add_jobs_option(parser)


def run(args: argparse.Namespace) -> int:
    bundle = _start_up(args.bundle, ["batches"] if args.json else ["batches", "render"])
    from tracegrade.cli.batches import Batch
    from tracegrade.grading.batch import grade_file

    batch = Batch(args.paths, args.jobs, layout=args.layout, bundle=args.bundle)
    graded = batch.run_with_students(lambda file: grade_file(file, bundle), printing=True)
    rows = ((result, student) for result, students in graded for student in students or [None])
    if args.json:
        for result, student in rows:
            print(json.dumps(result.to_json() | (student.to_json() if student else {})), flush=True)
    else:
        _print_report(rows)
    return batch.status


def _start_up(folder: str, modules: list[str]) -> "Bundle":
    """Starting is most of the time for one file, so its three slow parts happen at once.

    The sandbox warms up and the bundle runs, each in its own process, while we import `modules`.
    """
    default_sandbox().start()
    gc.disable()  # What is made here stays to the end, so no collection need look at it.
    from tracegrade.bundle.loading import load_bundle

    importer = Thread(target=lambda: [import_module(f"{__package__}.{name}") for name in modules])
    importer.start()
    try:
        return load_bundle(folder)
    finally:
        importer.join()
        gc.freeze()
        gc.enable()


def _print_report(rows: "Iterable[tuple[Result, Student | None]]") -> None:
    from tracegrade.cli.render import Tally, print_result
    from tracegrade.cli.terminal import console

    out, tally = console(), Tally()
    for result, student in rows:
        if tally.files:
            out.print()
        print_result(result, out, student=student)
        tally.add(result, student)
    if tally.files > 1:
        out.print()
        tally.print(out)
