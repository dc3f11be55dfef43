"""`tracegrade inbox BUNDLE [PATH...]`"""

import argparse
import json
import os
import shlex
from collections.abc import Iterable, Sequence
from typing import Final

from tracegrade.cli.classroom import add_class_options, open_classroom
from tracegrade.cli.terminal import console
from tracegrade.cli.usage import positive
from tracegrade.model.escaping import plain
from tracegrade.teaching.inbox import Group, Program, group_unmatched

SCHEMA: Final = 1
_MAX_LINES: Final = 40
_MAX_NAMES: Final = 3


def configure(parser: argparse.ArgumentParser) -> None:
    add_class_options(parser)
    parser.add_argument(
        "--top", type=positive, default=10, metavar="N", help="groups to show (default: 10)"
    )
    parser.add_argument(
        "--json", action="store_true", help="print every group, with all its files, one a line"
    )


def run(args: argparse.Namespace) -> int:
    with open_classroom(args, needs_review=True) as classroom:
        _show(classroom.programs, args)
    return classroom.workers.status


def _show(programs: Iterable[Program], args: argparse.Namespace) -> None:
    unmatched, correct = [], 0
    for program in programs:
        if program.is_correct:
            correct += 1
        if program.behaviour:
            unmatched.append(program)
    groups = group_unmatched(unmatched)
    if args.json:
        for group in groups:
            print(json.dumps(_to_json(group)))
        return
    among = "correct programs" if args.paths else "uploads that the course marked for review"
    print(f"Unmatched: {len(unmatched):,} of {correct:,} {among}.")
    if groups:
        _print_groups(groups, args.top)
        print(f"\n{plain(_next_step(args), one_line=True)}")


def _next_step(args: argparse.Namespace) -> str:
    folders = args.paths or ([str(args.save)] if args.save else [])
    if not folders:
        return "To draft a spec from a group, first keep the uploads with --save FOLDER."
    bundle = args.bundle if os.path.isdir(args.bundle) else "BUNDLE"
    if len(folders) > _MAX_NAMES:
        folders = ["PATH..."]
    command = ["tracegrade", "draft", bundle, "--group", "1", "--against", *folders]
    return f"To draft a spec for the first group: {shlex.join(command)}"


def _to_json(group: Group) -> dict[str, object]:
    return {
        "schema": SCHEMA,
        "size": len(group.programs),
        "growth": group.growth_class,
        "calls": group.calls,
        "representative": group.representative.result.file,
        "files": [program.result.file for program in group.programs],
    }


def _print_groups(groups: Sequence[Group], top: int) -> None:
    out = console()
    for number, group in enumerate(groups[:top], 1):
        first, *others = (plain(p.result.file, one_line=True) for p in group.programs)
        out.print(plain(f"\nGroup {number}: {group.description}"), style="bold")
        out.print(f"  {first}", soft_wrap=True)
        out.print(_listing(group.representative), style="cyan", soft_wrap=True)
        if others:
            more = f" and {len(others) - _MAX_NAMES:,} more" if len(others) > _MAX_NAMES else ""
            out.print(f"  Also: {' '.join(others[:_MAX_NAMES])}{more}", style="dim", soft_wrap=True)
    if rest := groups[top:]:
        left = sum(len(group.programs) for group in rest)
        out.print(f"\nSmaller groups hold {left:,} more. See them with --top {len(groups)}.")


def _listing(program: Program) -> str:
    lines = [
        f"  {number:>4} | {plain(text[:200], one_line=True).rstrip()}"
        for number, text in program.listing
    ]
    if len(lines) > _MAX_LINES:
        lines[_MAX_LINES:] = [f"       | ({len(lines) - _MAX_LINES:,} more lines)"]
    return "\n".join(lines)
