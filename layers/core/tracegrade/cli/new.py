"""`tracegrade new`: start a bundle that already works."""

import argparse
import shlex
from pathlib import Path

from tracegrade.cli.usage import UsageError
from tracegrade.model.escaping import plain
from tracegrade.teaching.scaffold import DEFAULT_FUNCTION, SLOW_EXAMPLE, write_scaffold


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="a new or empty folder")
    parser.add_argument(
        "--function",
        default=DEFAULT_FUNCTION,
        metavar="NAME",
        help="the function that students define (default: %(default)s)",
    )


def run(args: argparse.Namespace) -> int:
    try:
        written = write_scaffold(args.folder, args.function)
    except ValueError as error:
        raise UsageError(str(error)) from error
    except OSError as error:
        raise UsageError(f"Cannot write {error.filename}: {error.strerror}.") from error
    folder, example = (shlex.quote(str(p)) for p in (args.folder, args.folder / SLOW_EXAMPLE))
    lines = [
        f"Made a working bundle in {args.folder}:",
        *(f"  {name}" for name in written),
        "Try it, then put your own problem in assignment.py:",
        f"  tracegrade check {folder}",
        f"  tracegrade grade {folder} {example}",
    ]
    print("\n".join(plain(line, one_line=True) for line in lines))
    return 0
