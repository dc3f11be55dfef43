"""`tracegrade new`: start a bundle that already works."""

import argparse
import shlex
from collections.abc import Iterable
from pathlib import Path

from tracegrade.cli.usage import UsageError
from tracegrade.model.escaping import plain
from tracegrade.teaching.scaffold import SHAPES, Starter, like, require_unused, sample, skeleton


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="a new or empty folder")
    start = parser.add_mutually_exclusive_group()
    start.add_argument("--shape", choices=SHAPES, help="what students write (default: function)")
    start.add_argument(
        "--like", metavar="NAME", help="copy a shipped assignment (an unknown name lists them all)"
    )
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
    if args.like is not None and args.function is not None:
        raise UsageError("--function does not go with --like. Rename the function in the copy.")
    try:
        if args.like is not None:
            lines = _from_shipped(args)
        elif args.solution:
            lines = _from_solution(args)
        else:
            lines = _from_template(args)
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
    return [
        f"Made {made} in {args.folder}:",
        *(f"  {name}" for name in starter.files),
        advice,
        *_commands_to_try(args.folder, starter),
    ]


def _from_shipped(args: argparse.Namespace) -> list[str]:
    starter = like(args.like)
    starter.write(args.folder)
    return [
        f"Copied {args.like} to {args.folder}:",
        *(f"  {name}" for name in _top_names(starter.files)),
        "Read statement.md, and change what you like. Then try it:",
        *_commands_to_try(args.folder, starter),
    ]


def _commands_to_try(folder: Path, starter: Starter) -> list[str]:
    """In a homework, an example answers only its own part."""
    part = starter.program.rpartition("examples/")[0]
    paths = folder, folder / part, folder / starter.program
    bundle, exercise, program = (shlex.quote(str(path)) for path in paths)
    return [f"  tracegrade check {bundle}", f"  tracegrade grade {exercise} {program}"]


def _top_names(files: Iterable[str]) -> list[str]:
    """The files and folders at the top of a bundle. A folder's name ends with a slash."""
    return [*dict.fromkeys("".join(name.partition("/")[:2]) for name in files)]


def _from_solution(args: argparse.Namespace) -> list[str]:
    from tracegrade.teaching.scaffold.from_solution.building import from_solution

    require_unused(args.folder)
    draft = from_solution(args.solution, args.tests, args.function)
    Starter(draft.files, "solution.py").write(args.folder)
    folder = shlex.quote(str(args.folder))
    tops = _top_names(draft.files)
    made = "a bundle" if "assignment.py" in tops else "a homework, with a part for each exercise,"
    return [
        f"Made {made} in {args.folder}:",
        *(f"  {name}" for name in tops),
        *draft.notes,
        "Check it, then let a class's programs supply the strategies:",
        f"  tracegrade check {folder}",
        f"  tracegrade learn {folder} CLASS_FOLDER",
    ]
