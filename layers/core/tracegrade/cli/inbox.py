"""`tracegrade inbox BUNDLE [PATH...]`"""

import argparse
import json
import os
import shlex
from collections.abc import Iterable, Sequence
from typing import Final

from tracegrade.cli.classroom import add_class_options, open_classroom
from tracegrade.cli.course_options import same_stack
from tracegrade.cli.terminal import console
from tracegrade.cli.usage import positive
from tracegrade.model.escaping import plain
from tracegrade.model.showing import counted, first_few
from tracegrade.teaching.inbox import Group, Program, group_unmatched

SCHEMA: Final = 1
_MAX_LINES: Final = 40
_MAX_NAMES: Final = 3
_MAX_BRIEF: Final = 40


def configure(parser: argparse.ArgumentParser) -> None:
    add_class_options(parser)
    parser.add_argument(
        "--top",
        type=positive,
        default=10,
        metavar="N",
        help="groups to show with their code; the others get a line each (default: 10)",
    )
    parser.add_argument(
        "--json", action="store_true", help="print every group, with all its files, one a line"
    )


def run(args: argparse.Namespace) -> int:
    # Programs that have a strategy are examined too, since groups are weighed by the whole class.
    with open_classroom(args, groups_once=True) as classroom:
        _show(classroom.programs, args)
    return classroom.workers.status


def _show(programs: Iterable[Program], args: argparse.Namespace) -> None:
    """A homework's parts each number their own groups, as `draft` does with a part's folder."""
    correct: dict[str, list[Program]] = {}
    for program in (program for whole in programs for program in whole.by_exercise):
        kept = correct.setdefault(program.result.part, [])
        if program.is_correct:
            kept.append(program)
    among = "correct programs" if args.paths else "uploads that are correct"
    has_groups = False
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
        _print_groups(groups[: args.top])
        _print_briefly(groups[args.top :], len(groups))
        has_groups = has_groups or bool(groups)
    if has_groups:
        print(f"\nTo name these groups: {plain(_learn_command(args), one_line=True)}")
        print("To name one program, copy it into its strategy's folder in examples/.")


def _learn_command(args: argparse.Namespace) -> str:
    """With the same class. It writes into the bundle, so it needs that as a folder."""
    is_folder = os.path.isdir(args.bundle)
    words = ["tracegrade", "learn", args.bundle if is_folder else "BUNDLE"]
    if args.paths:
        words += args.paths if len(args.paths) <= _MAX_NAMES else ["PATH..."]
        return shlex.join(words + (["--from", args.layout] if args.layout else []))
    words += ["--course", args.course]
    if args.assignment or not is_folder:
        words += ["--assignment", args.assignment or args.bundle]
    return shlex.join(words + same_stack(args))


def _to_json(group: Group) -> dict[str, object]:
    data: dict[str, object] = {
        "schema": SCHEMA,
        "id": group.id,
        "size": len(group.programs),
        "growth": group.growth_class,
        "calls": group.calls,
        "representative": group.representative.result.file,
        "files": [program.result.file for program in group.programs],
    }
    if part := group.representative.result.part:
        data["part"] = part
    return data


def _print_groups(groups: Sequence[Group]) -> None:
    out = console()
    for number, group in enumerate(groups, 1):
        first, *others = (plain(p.result.file, one_line=True) for p in group.programs)
        out.print(plain(f"\nGroup {number}, {group.id}: {group.description}"), style="bold")
        out.print(f"  {first}", soft_wrap=True)
        out.print(_listing(group.representative), style="cyan", soft_wrap=True)
        if others:
            out.print(f"  Also: {first_few(others, _MAX_NAMES, ' ')}", style="dim", soft_wrap=True)


def _print_briefly(groups: Sequence[Group], total: int) -> None:
    """A small group may well be a strategy of its own, so each gets a line."""
    if not groups:
        return
    print(f"\nSmaller groups, whose code --top {total} shows:")
    for group in groups[:_MAX_BRIEF]:
        size = counted(len(group.programs), "program")
        line = f"  {group.id}: {size}, {group.growth_words}, {group.representative.result.file}"
        print(plain(line, one_line=True))
    if rest := groups[_MAX_BRIEF:]:
        size = counted(sum(len(group.programs) for group in rest), "program")
        print(f"  And {size} in {counted(len(rest), 'more group')}.")


def _listing(program: Program) -> str:
    lines = [
        f"  {number:>4} | {plain(text[:200], one_line=True).rstrip()}"
        for number, text in program.listing
    ]
    if len(lines) > _MAX_LINES:
        lines[_MAX_LINES:] = [f"       | ({len(lines) - _MAX_LINES:,} more lines)"]
    return "\n".join(lines)
