"""`tracegrade new`: start a bundle that already works."""

import argparse
import shlex
from pathlib import Path

from tracegrade.cli.usage import UsageError
from tracegrade.model.escaping import plain
from tracegrade.teaching.scaffold import SHAPES, Starter, require_unused, sample, skeleton


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="a new or empty folder")
    start = parser.add_mutually_exclusive_group()
    start.add_argument("--shape", choices=SHAPES, help="what students write (default: function)")
    start.add_argument(
        "--solution", type=Path, metavar="FILE", help="start from your solution and its tests"
    )
    parser.add_argument(
        "--tests",
        type=Path,
        metavar="PATH",
        help="with --solution: a unittest, pytest or doctest file, or a folder of a script's .in "
        "files (default: the solution's doctests)",
    )
    parser.add_argument(
        "--function",
        metavar="NAME",
        help="write placeholders for a function of this name, in place of a sample exercise "
        "(not for a script or a class). With --solution: take only this function or class",
    )


def run(args: argparse.Namespace) -> int:
    if args.tests and not args.solution:
        raise UsageError("--tests needs --solution FILE: the solution that the tests call.")
    try:
        lines = _from_solution(args) if args.solution else _from_template(args)
    except ValueError as error:
        raise UsageError(str(error)) from error
    except OSError as error:
        raise UsageError(f"Cannot write {error.filename}: {error.strerror}.") from error
    print("\n".join(plain(line, one_line=True) for line in lines))
    return 0


def _from_template(args: argparse.Namespace) -> list[str]:
    is_sample, shape = args.function is None, args.shape or "function"
    starter = sample(shape) if is_sample else skeleton(shape, args.function)
    starter.write(args.folder)
    if is_sample:
        made, advice = "a working bundle", "Try it, then put your own problem in these files:"
    else:
        made, advice = f"a skeleton for {args.function}", "Replace each PLACEHOLDER, then try it:"
    folder, program = (shlex.quote(str(p)) for p in (args.folder, args.folder / starter.program))
    return [
        f"Made {made} in {args.folder}:",
        *(f"  {name}" for name in starter.files),
        advice,
        f"  tracegrade check {folder}",
        f"  tracegrade grade {folder} {program}",
    ]


def _from_solution(args: argparse.Namespace) -> list[str]:
    from tracegrade.teaching.scaffold.from_solution.building import from_solution

    require_unused(args.folder)
    draft = from_solution(args.solution, args.tests, args.function)
    Starter(draft.files, "solution.py").write(args.folder)
    folder = shlex.quote(str(args.folder))
    tops = dict.fromkeys("".join(name.partition("/")[:2]) for name in draft.files)
    made = "a bundle" if "assignment.py" in tops else "a homework, with a part for each exercise,"
    return [
        f"Made {made} in {args.folder}:",
        *(f"  {name}" for name in tops),
        *draft.notes,
        "Check it, then let a class's programs supply the strategies:",
        f"  tracegrade check {folder}",
        f"  tracegrade learn {folder} CLASS_FOLDER",
    ]
