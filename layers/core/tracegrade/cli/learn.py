"""`tracegrade learn BUNDLE [PATH...]`"""

import argparse
import os
import shlex
import textwrap
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Final

from rich.text import Text

from tracegrade.bundle.files import EXAMPLES
from tracegrade.bundle.homework import exercises_of
from tracegrade.bundle.prepared import Exercise
from tracegrade.cli.classroom import add_class_options, open_classroom
from tracegrade.cli.render import VERDICT_STYLES
from tracegrade.cli.terminal import console
from tracegrade.cli.usage import UsageError
from tracegrade.model.escaping import plain
from tracegrade.model.showing import counted, shorten
from tracegrade.teaching.inbox import Program
from tracegrade.teaching.learn.folder_writing import names_in_use, write_lesson
from tracegrade.teaching.learn.learning import Lesson, Proposal, learn
from tracegrade.teaching.learn.ledger import LEDGER, Ledger

_MAX_LINES: Final = 25
_WIDTH: Final = 100


def configure(parser: argparse.ArgumentParser) -> None:
    add_class_options(parser, bundle_help="the assignment's folder, where the strategies go")


def run(args: argparse.Namespace) -> int:
    if args.course and not args.paths and not os.path.isdir(args.bundle):
        raise UsageError(
            f"There is no folder {args.bundle}. learn writes into the bundle's folder, so give "
            "that, and --assignment NAME if the course calls it something else."
        )
    root, out = Path(args.bundle), console()
    with open_classroom(args, groups_once=True) as classroom:
        exercises = exercises_of(classroom.bundle)
        # With every folder gone, the teacher is starting afresh.
        ledgers = [Ledger.read(root / e.part) if e.folders else Ledger() for e in exercises]
        graded = [program for whole in classroom.programs for program in whole.by_exercise]
    wrote = False
    for exercise, ledger in zip(exercises, ledgers, strict=True):
        own = [program for program in graded if program.result.part == exercise.part]
        correct = [program for program in own if program.is_correct]
        out.print(_heading(exercise, own, correct), style="bold")
        if correct:
            lesson = _learn(exercise, correct, ledger, root / exercise.part)
            out.print(
                Text("\n").join(_report(lesson, exercise, root)), "", sep="\n", soft_wrap=True
            )
            wrote |= bool(lesson.proposals)
    if wrote:
        out.print(
            "Read each feedback.md, and make it yours. Rename, merge or delete folders as you like."
            "\nThe examples are students' code: look for names in them before you share the bundle."
        )
    if not any(program.is_correct for program in graded):
        raise UsageError(
            "No program is correct, so there is nothing to learn from. "
            "`tracegrade check BUNDLE --against PATH` says why they fail."
        )
    out.print(plain(f"Next: tracegrade check {shlex.quote(args.bundle)}", one_line=True))
    return classroom.workers.status


def _learn(exercise: Exercise, programs: list[Program], ledger: Ledger, folder: Path) -> Lesson:
    lesson = learn(exercise, programs, ledger, names_in_use(folder))
    try:
        write_lesson(lesson, folder)
    except OSError as error:
        raise UsageError(f"Cannot write {error.filename or folder}: {error.strerror}.") from error
    return lesson


def _heading(exercise: Exercise, programs: Sequence[Program], correct: Sequence[Program]) -> str:
    title = f"Part {exercise.part}" if exercise.part else exercise.name
    counts = f"{len(correct):,} of {counted(len(programs), 'program')} correct"
    return plain(f"{title}: {counts}.", one_line=True)


def _report(lesson: Lesson, exercise: Exercise, root: Path) -> Iterator[Text]:
    sizes, folder = lesson.sizes, root / exercise.part
    for proposal in lesson.proposals:
        yield Text()
        yield from _proposal(proposal, sizes[proposal.name], folder / EXAMPLES / proposal.name)
    yield Text()
    kept = [each.name for each in exercise.specs] + [each.name for each in exercise.folders]
    for name in sorted(kept, key=lambda name: -sizes[name]):
        yield _line(f"Kept {name}: {counted(sizes[name], 'program')}.")
    if not lesson.proposals and not lesson.passed_over:
        yield _line("Nothing new: a strategy needs two unnamed programs that behave alike.")
    if lesson.passed_over:
        yield _line(
            f"Left alone: {counted(lesson.passed_over, 'group')} that an earlier run saw, or "
            f"whose folder you deleted. To be offered them, delete {folder / LEDGER}."
        )
    named = sizes.total() - sizes[None]
    rest = f" `tracegrade inbox` shows the other {sizes[None]:,}." if sizes[None] else ""
    yield _line(f"Named: {named:,} of {counted(sizes.total(), 'correct program')}.{rest}")
    if lesson.coverage:
        named, held_back = lesson.coverage
        yield _line(
            f"Held back: {named:,} of {held_back:,} ({named / held_back:.0%}) were named by "
            "strategies learnt without them. Expect about that of another class."
        )


def _proposal(proposal: Proposal, size: int, folder: Path) -> Iterator[Text]:
    group = proposal.group
    yield Text.assemble(
        (proposal.name, "bold"),
        f": {counted(size, 'program')}, {group.growth_words}, ",
        (group.verdict, VERDICT_STYLES[group.verdict]),
    )
    yield _line(f"  Wrote {folder}, with {counted(len(proposal.copies), 'example')}.", "dim")
    shortest = min((copy.source for copy in proposal.copies), key=len)
    lines = [line for line in shortest.split("\n") if line.strip()]
    if len(lines) > _MAX_LINES:
        lines[_MAX_LINES - 1 :] = [f"({len(lines) - _MAX_LINES + 1:,} more lines)"]
    yield from (_line(f"    | {shorten(line, _WIDTH)}", "cyan") for line in lines)
    yield from (_line(f"  {line}") for line in textwrap.wrap(proposal.feedback, _WIDTH - 2))


def _line(text: str, style: str = "") -> Text:
    return Text(plain(text, one_line=True), style)
