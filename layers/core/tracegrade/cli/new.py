"""`tracegrade new`: start a bundle that already works."""

import argparse
import shlex
from pathlib import Path

from tracegrade.cli.usage import UsageError
from tracegrade.model.escaping import plain
from tracegrade.teaching.scaffold import SHAPES, sample, skeleton


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="a new or empty folder")
    parser.add_argument(
        "--shape",
        choices=SHAPES,
        default="function",
        help="what students write (default: %(default)s)",
    )
    parser.add_argument(
        "--function",
        metavar="NAME",
        help="write placeholders for a function of this name, in place of a sample exercise "
        "(not for a script or a class)",
    )


def run(args: argparse.Namespace) -> int:
    is_sample = args.function is None
    try:
        starter = sample(args.shape) if is_sample else skeleton(args.shape, args.function)
        starter.write(args.folder)
    except ValueError as error:
        raise UsageError(str(error)) from error
    except OSError as error:
        raise UsageError(f"Cannot write {error.filename}: {error.strerror}.") from error
    if is_sample:
        made, advice = "a working bundle", "Try it, then put your own problem in these files:"
    else:
        made, advice = f"a skeleton for {args.function}", "Replace each PLACEHOLDER, then try it:"
    folder, program = (shlex.quote(str(p)) for p in (args.folder, args.folder / starter.program))
    lines = [
        f"Made {made} in {args.folder}:",
        *(f"  {name}" for name in starter.files),
        advice,
        f"  tracegrade check {folder}",
        f"  tracegrade grade {folder} {program}",
    ]
    print("\n".join(plain(line, one_line=True) for line in lines))
    return 0
