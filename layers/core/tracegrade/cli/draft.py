"""`tracegrade draft BUNDLE FILE...`, or `tracegrade draft BUNDLE FOLDER`"""

import argparse
import os
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Final

from tracegrade.bundle.example_folders import ExampleFolder
from tracegrade.bundle.files import EXAMPLES
from tracegrade.bundle.homework import exercises_of
from tracegrade.bundle.loading import load_bundle
from tracegrade.bundle.prepared import Exercise
from tracegrade.cli.batches import Batch
from tracegrade.cli.downloads import add_layout_option
from tracegrade.cli.usage import UsageError, add_jobs_option
from tracegrade.model.escaping import plain
from tracegrade.model.showing import first_few
from tracegrade.teaching.draft import Draft, DraftError, check_name, draft, named_by
from tracegrade.teaching.inbox import Examiner, Program, group_unmatched

_MAX_NAMES: Final = 3


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("bundle", metavar="BUNDLE", help="the folder of an exercise with function=")
    parser.add_argument(
        "files",
        metavar="FILE",
        nargs="*",
        help="programs with the same strategy, or one of the folders in the bundle's examples/",
    )
    parser.add_argument(
        "--group",
        metavar="ID",
        help="in place of FILE: a group of --against, by its id or number in `tracegrade inbox`",
    )
    parser.add_argument(
        "--name", help="the strategy's name (default: the folder's, or new_strategy)"
    )
    parser.add_argument(
        "--against",
        metavar="PATH",
        nargs="+",
        action="extend",
        help="the class's programs: avoid other strategies, and report what the draft would take",
    )
    parser.add_argument(
        "--kind",
        choices=("efficient", "inefficient"),
        help="the kind of spec (default: the examples' verdict)",
    )
    parser.add_argument("-o", "--output", metavar="PATH", help="a new file (default: print it)")
    add_layout_option(parser)
    add_jobs_option(parser)


def run(args: argparse.Namespace) -> int:
    if args.output and os.path.lexists(args.output):
        raise UsageError(f"{args.output} exists already. Choose a new file.")
    if bool(args.files) == bool(args.group) or (args.group and not args.against):
        raise UsageError("Give the examples' files, or else --group ID with --against FOLDER.")
    against = None
    if args.against:
        against = Batch(args.against, args.jobs, layout=args.layout, bundle=args.bundle)
    bundle = _load_exercise(args.bundle)
    folder = _folder(args.files, bundle, args.bundle)
    given = Batch(args.files, args.jobs) if args.files and not folder else None
    name = args.name or (folder.name if folder else "new_strategy")
    examiner = Examiner(bundle, keep_recordings=True)
    try:
        check_name(name, bundle, folder)
        examples = list(given.run(examiner.examine_file)) if given else []
        if given and given.status:
            return given.status
        pool = list(against.run(examiner.examine_file)) if against else []
        if folder:
            examples = [examiner.examine(bundle.files[file], file) for file in folder.files]
        examples = examples or _group(pool, args.group)
        efficient = args.kind == "efficient" if args.kind else None
        made = draft(name, examples, bundle, pool, efficient=efficient, folder=folder)
    except DraftError as error:
        raise UsageError(str(error)) from error
    _deliver(made.source, args.output)
    print(f"Wrote {plain(args.output, one_line=True)}." if args.output else "", file=sys.stderr)
    for line in _report(made, name, examples, pool, folder):
        print(plain(line, one_line=True), file=sys.stderr)
    return against.status if against else 0


def _load_exercise(folder: str) -> Exercise:
    bundle = load_bundle(folder)
    if isinstance(bundle, Exercise):
        if not bundle.function:
            raise UsageError(
                "A draft is made from a student's function, so it needs a bundle with function=. "
                "For a driver or a script, write the spec: `tracegrade explain` helps to refine it."
            )
        return bundle
    parts = ", ".join(os.path.join(folder, exercise.part) for exercise in exercises_of(bundle))
    raise UsageError(
        f"{folder} is a homework, and a spec belongs to one of its parts. "
        f"Give that part's folder in its place: {parts}."
    )


def _folder(paths: Sequence[str], bundle: Exercise, root: str) -> ExampleFolder | None:
    """The strategy by example that is meant, by its path or by its name."""
    for folder in bundle.folders if len(paths) == 1 else ():
        place = os.path.realpath(os.path.join(root, EXAMPLES, folder.name))
        starts = (os.curdir, root, os.path.join(root, EXAMPLES))
        if any(os.path.realpath(os.path.join(start, paths[0])) == place for start in starts):
            if not folder.files:
                raise UsageError(f"There are no programs in {plain(place, one_line=True)}.")
            return folder
    return None


def _group(pool: Sequence[Program], wanted: str) -> list[Program]:
    groups = group_unmatched(pool)
    for number, group in enumerate(groups, 1):
        if wanted == group.id or wanted.lstrip("0") == str(number):
            return list(group.programs)
    ids = f": {first_few([group.id for group in groups], _MAX_NAMES)}" if groups else ""
    raise UsageError(f"There is no group {plain(wanted)}: the inbox has {len(groups)}{ids}.")


def _deliver(source: str, path: str | None) -> None:
    if path is None:
        print(plain(source), end="", flush=True)
        return
    try:
        if (folder := Path(path).parent).name == "specs":
            folder.mkdir(exist_ok=True)
        with open(path, "x", encoding="utf-8") as file:
            file.write(source)
    except OSError as error:
        raise UsageError(f"{path} cannot be written: {error.strerror}.") from error


def _report(
    made: Draft,
    name: str,
    examples: Sequence[Program],
    pool: Sequence[Program],
    folder: ExampleFolder | None,
) -> Iterator[str]:
    for program, line in made.observed:
        text = "".join(program.source.split("\n")[line - 1 : line]).strip()
        yield f"Observes {program.result.file}:{line} | {text[:100]}"
    yield f"Matches {len(examples) - len(made.missed):,} of {len(examples):,} example(s)."
    if made.missed:
        yield f"  It misses {first_few(made.missed, _MAX_NAMES)}."
    if pool:
        unmatched = sum(program.result.needs_review for program in pool)
        named = {program.result.file for program in named_by(folder, pool)} if folder else set()
        kept = len(named.intersection(made.taken))
        if folder:
            yield f"Would keep {kept:,} of the {len(named):,} programs that the folder names."
        yield f"Would take {len(made.taken) - kept:,} of the {unmatched:,} unmatched programs."
        if made.strangers:
            yield f"  From other groups, so check them: {first_few(made.strangers, _MAX_NAMES)}."
        for strategy, count in made.overlaps:
            yield f"  It also matches {count:,} that have the strategy {strategy}."
    else:
        yield "Add --against FOLDER to see how many of a class it would take."
    yield from (f"Warning: {warning}" for warning in made.warnings)
    yield (
        "Read the draft before you use it. It is students' code, and once it is in the bundle's "
        "specs/ it runs with your rights, outside the sandbox."
    )
    if not folder:
        yield "Then write its feedback."
    elif name == folder.name:
        yield (
            f"The folder's programs then become the spec's tests, and {folder.feedback_file} is "
            "no longer read: its text is in the spec."
        )
        if made.missed:
            yield "Move the examples that it misses out of the folder, or `check` will fail."
