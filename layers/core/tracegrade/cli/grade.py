"""`tracegrade grade BUNDLE PATH...`"""

import argparse
import atexit
import gc
import json
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from importlib import import_module
from threading import Timer
from typing import TYPE_CHECKING, Final

from tracegrade.cli.downloads import add_layout_option
from tracegrade.cli.terminal import Line, console, may_be_styled, show
from tracegrade.cli.usage import add_jobs_option

if TYPE_CHECKING:
    from tracegrade.model.result import Result
    from tracegrade.model.students import Student

# A program that takes longer is probably slow, and so will need advice.
_SECONDS_FOR_A_FAST_PROGRAM: Final = 0.02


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
    with _starting_up():
        from tracegrade.bundle.loading import load_bundle
        from tracegrade.cli.batches import Batch
        from tracegrade.grading.batch import grade_file

        bundle = load_bundle(args.bundle)
    batch = Batch(args.paths, args.jobs, layout=args.layout, bundle=args.bundle)
    if not args.json and may_be_styled():
        _import_meanwhile("rich.console")
    _import_meanwhile("tracegrade.advice", after=_SECONDS_FOR_A_FAST_PROGRAM)
    graded = batch.run_with_students(lambda file: grade_file(file, bundle), printing=True)
    rows = ((result, student) for result, students in graded for student in students or [None])
    if args.json:
        for result, student in rows:
            print(json.dumps(result.to_json() | (student.to_json() if student else {})), flush=True)
    else:
        _print_report(rows)
    return batch.status


@contextmanager
def _starting_up() -> Iterator[None]:
    """Starting is most of the time for one file, so the sandbox warms up while we import."""
    gc.disable()  # What is made here stays to the end, so no collection need look at it.
    try:
        from tracegrade.sandbox.host.runner import default_sandbox

        default_sandbox().start()
        yield
    finally:
        gc.freeze()
        gc.enable()


def _import_meanwhile(module: str, after: float = 0) -> None:
    """While we wait for the sandbox, if the command is still running `after` these seconds."""
    importer = Timer(after, import_module, [module])
    importer.daemon = True

    def settle() -> None:
        importer.cancel()
        importer.join()

    # Neither a worker's start nor our own end may come in the middle of an import.
    os.register_at_fork(before=settle)
    atexit.register(settle)
    importer.start()


def _print_report(rows: "Iterable[tuple[Result, Student | None]]") -> None:
    from tracegrade.cli.render import Tally, print_result

    out = console() if may_be_styled() else None
    tally = Tally()
    for result, student in rows:
        if tally.files:
            show([Line()], out)
        print_result(result, out, student=student)
        tally.add(result, student)
    if tally.files > 1:
        show([Line(), *tally.lines()], out)
