"""`tracegrade draft BUNDLE FILE...`"""

import argparse
import os
import sys
from collections.abc import Iterator, Sequence
from typing import Final

from tracegrade.bundle.homework import exercises_of
from tracegrade.bundle.loading import load_bundle
from tracegrade.bundle.prepared import Exercise
from tracegrade.cli.batches import Batch
from tracegrade.cli.usage import UsageError, add_jobs_option, positive
from tracegrade.model.escaping import plain
from tracegrade.teaching.draft import Draft, DraftError, check_name, draft
from tracegrade.teaching.inbox import Examiner, Program, group_unmatched

_MAX_NAMES: Final = 3


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("bundle", metavar="BUNDLE", help="the assignment's folder")
    parser.add_argument("files", metavar="FILE", nargs="*", help="programs with the same strategy")
    parser.add_argument(
        "--group",
        type=positive,
        metavar="N",
        help="in place of FILE: the group that `tracegrade inbox` numbers N in --against",
    )
    parser.add_argument("--name", default="new_strategy", help="the strategy's name")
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
    add_jobs_option(parser)


def run(args: argparse.Namespace) -> int:
    if args.output and os.path.lexists(args.output):
        raise UsageError(f"{args.output} exists already. Choose a new file.")
    if bool(args.files) == bool(args.group) or (args.group and not args.against):
        raise UsageError("Give the examples' files, or else --group N with --against FOLDER.")
    given, against = (Batch(p, args.jobs) if p else None for p in (args.files, args.against))
    bundle = _load_exercise(args.bundle)
    examine = Examiner(bundle, keep_recordings=True).examine_file
    try:
        check_name(args.name, bundle)
        examples = list(given.run(examine)) if given else []
        if given and given.status:
            return given.status
        pool = list(against.run(examine)) if against else []
        examples = examples or _group(pool, args.group)
        efficient = args.kind == "efficient" if args.kind else None
        made = draft(args.name, examples, bundle, pool, efficient=efficient)
    except DraftError as error:
        raise UsageError(str(error)) from error
    _deliver(made.source, args.output)
    print(f"Wrote {plain(args.output, one_line=True)}." if args.output else "", file=sys.stderr)
    for line in _report(made, examples, pool):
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


def _group(pool: Sequence[Program], number: int) -> list[Program]:
    groups = group_unmatched(pool)
    if number > len(groups):
        raise UsageError(f"There is no group {number}: the inbox has {len(groups)}.")
    return list(groups[number - 1].programs)


def _deliver(source: str, path: str | None) -> None:
    if path is None:
        print(plain(source), end="", flush=True)
        return
    try:
        with open(path, "x", encoding="utf-8") as file:
            file.write(source)
    except OSError as error:
        raise UsageError(f"{path} cannot be written: {error.strerror}.") from error


def _report(made: Draft, examples: Sequence[Program], pool: Sequence[Program]) -> Iterator[str]:
    for program, line in made.observed:
        text = "".join(program.source.split("\n")[line - 1 : line]).strip()
        yield f"Observes {program.result.file}:{line} | {text[:100]}"
    yield f"Matches {len(examples) - len(made.missed):,} of {len(examples):,} example(s)."
    if made.missed:
        yield f"  It misses {_some(made.missed)}."
    if pool:
        unmatched = sum(program.result.needs_review for program in pool)
        yield f"Would take {len(made.taken):,} of the {unmatched:,} unmatched programs."
        if made.strangers:
            yield f"  From other groups, so check them: {_some(made.strangers)}."
        for strategy, count in made.overlaps:
            yield f"  It also matches {count:,} that have the strategy {strategy}."
    else:
        yield "Add --against FOLDER to see how many unmatched programs it would take."
    yield from (f"Warning: {warning}" for warning in made.warnings)
    yield (
        "Read the draft before you use it. It is students' code, and once it is in the bundle's "
        "specs/ it runs with your rights, outside the sandbox. Then write its feedback."
    )


def _some(files: Sequence[str]) -> str:
    more = f" and {len(files) - _MAX_NAMES:,} more" if len(files) > _MAX_NAMES else ""
    return ", ".join(files[:_MAX_NAMES]) + more
