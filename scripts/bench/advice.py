"""Print a seeded sample of distinct slow programs, each with its result, to be labelled.

Usage: python -m scripts.bench.advice PROGRAMS [--seed N] [--size N] [--held-back | --all]

PROGRAMS is as for the `shapes` benchmark. The sample takes from each problem in turn, so that the
two largest data sets do not fill it. Label each program's advice as *useful* (true of it, about the
real cause, and following it would help), *generic* or *misleading*.

The advice was written with part of the programs in view: corpus ids that begin with 0 to 5, and
Refactory's even numbers. That part is the default, and --held-back takes the rest.
"""

import argparse
import csv
import random
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain, islice, zip_longest
from pathlib import Path
from typing import NamedTuple

from scripts.bench.coverage import shape
from tests import corpus
from tracegrade import Result, grade, load_bundle

bundle_at = cache(load_bundle)


class Program(NamedTuple):
    name: str
    kind: str
    bundle: Path
    is_held_back: bool
    source: Path | bytes

    def read(self) -> bytes:
        return self.source.read_bytes() if isinstance(self.source, Path) else self.source


def candidates(folder: Path) -> Iterator[Program]:
    with (corpus.FOLDER / "labels.tsv").open() as labels:
        for row in csv.DictReader(labels, delimiter="\t"):
            if row["truth"] in ("worse", "narrow"):
                name = f"{row['problem']}/{row['id']}.py"
                bundle = corpus.FOLDER / "problems" / row["problem"]
                yield Program(name, row["shape"], bundle, row["id"][0] > "5", folder / name)
    for problem in corpus.PROBLEMS:
        for name, source in corpus.programs(problem, "correct").items():
            is_odd = int(re.findall(r"\d+", name)[-1]) % 2 == 1
            bundle = corpus.ROOT / "assignments" / problem
            yield Program(f"{problem}/{name}", "function", bundle, is_odd, source)


def slow_ones(programs: Iterable[Program]) -> Iterator[tuple[Program, Result]]:
    """One of each set of twins. Nothing is graded until it is asked for."""
    seen = set()
    for program in programs:
        source = program.read()
        try:
            key = shape(source)
        except SyntaxError:
            key = repr(source)
        if key not in seen:
            seen.add(key)
            result = grade(source, bundle_at(program.bundle), file=program.name)
            if result.verdict == "inefficient":
                yield program, result


def sample(programs: Iterable[Program], seed: int, size: int) -> list[tuple[Program, Result]]:
    rng, by_problem = random.Random(seed), defaultdict(list)
    for program in programs:
        by_problem[program.bundle].append(program)
    groups = list(by_problem.values())
    for group in groups:
        rng.shuffle(group)
    rng.shuffle(groups)
    turns = chain.from_iterable(zip_longest(*map(slow_ones, groups)))
    return list(islice(filter(None, turns), size))


def show(number: int, program: Program, result: Result) -> None:
    print(f"\n## {number}. {program.name} ({program.kind})\n")
    for line, text in enumerate(program.read().decode(errors="replace").split("\n"), 1):
        if text.strip():
            print(f"{line:4} {text.rstrip()}")
    print(f"\n{result.message}")
    for strategy in result.strategies:
        print(f"- strategy {strategy.name}: {strategy.feedback}")
    for spot in result.growth.hot_spots if result.growth else ():
        print(f"- line {spot.line}, {spot.share:.0%}, {spot.cause}: {spot.advice}")


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("programs", type=Path)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--size", type=int, default=100)
    part = parser.add_mutually_exclusive_group()
    part.add_argument("--held-back", action="store_true")
    part.add_argument("--all", action="store_true")
    args = parser.parse_args()
    if not corpus.ARCHIVE.exists():
        parser.error(corpus.ABSENT)
    if not args.programs.is_dir():
        parser.error(f"{args.programs} is not a folder")
    chosen = (p for p in candidates(args.programs) if args.all or p.is_held_back == args.held_back)
    drawn = sample(chosen, args.seed, args.size)
    for number, (program, result) in enumerate(drawn, 1):
        show(number, program, result)
    kinds = Counter(program.kind for program, _ in drawn)
    print(f"\n{len(drawn)} programs:", ", ".join(f"{n} {kind}" for kind, n in kinds.items()))
    return 0


if __name__ == "__main__":
    sys.exit(main())
