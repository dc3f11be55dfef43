"""`tracegrade inbox BUNDLE [PATH...]`"""

import argparse
import json
import os
import shlex
from collections.abc import Iterable, Sequence
from typing import Final

from tracegrade.bundle.homework import exercises_of
from tracegrade.bundle.prepared import Bundle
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
        _show(classroom.programs, classroom.bundle, args)
    return classroom.workers.status


def _show(programs: Iterable[Program], bundle: Bundle, args: argparse.Namespace) -> None:
    """A homework's parts each number their own groups, as `draft` does with a part's folder."""
    correct: dict[str, list[Program]] = {}
    for program in (program for whole in programs for program in whole.by_exercise):
        kept = correct.setdefault(program.result.part, [])
        if program.is_correct:
            kept.append(program)
    can_draft = {exercise.part for exercise in exercises_of(bundle) if exercise.function}
    among = "correct programs" if args.paths else "uploads that the course marked for review"
    for index, (part, kept) in enumerate(correct.items() or [("", [])]):
        groups = group_unmatched(kept)
        if args.json:
            for group in groups:
                print(json.dumps(_to_json(group)))
            continue
        if index:
            print()
        title = f"Unmatched in part {plain(part)}" if part else "Unmatched"
        unmatched = sum(program.result.needs_review for program in kept)
        print(f"{title}: {unmatched:,} of {len(kept):,} {among}.")
        if groups:
            _print_groups(groups, args.top)
        if groups and part in can_draft:
            print(f"\n{plain(_next_step(args, part), one_line=True)}")


def _next_step(args: argparse.Namespace, part: str) -> str:
    folders = args.paths or ([str(args.save)] if args.save else [])
    if not folders:
        return "To draft a spec from a group, first keep the uploads with --save FOLDER."
    bundle = args.bundle if os.path.isdir(args.bundle) else "BUNDLE"
    if part:
        bundle = os.path.join(bundle, part)
    if len(folders) > _MAX_NAMES:
        folders = ["PATH..."]
    command = ["tracegrade", "draft", bundle, "--group", "1", "--against", *folders]
    return f"To draft a spec for the first group: {shlex.join(command)}"


def _to_json(group: Group) -> dict[str, object]:
    data: dict[str, object] = {
        "schema": SCHEMA,
        "size": len(group.programs),
        "growth": group.growth_class,
        "calls": group.calls,
        "representative": group.representative.result.file,
        "files": [program.result.file for program in group.programs],
    }
    if part := group.representative.result.part:
        data["part"] = part
    return data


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
