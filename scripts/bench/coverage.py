"""Measure the shipped bundles on the Refactory data set.

Usage: python -m scripts.bench.coverage [--held-out] [--sample SEED] [PROBLEM ...]

A third of the files, chosen by their hash, is held out from the writing of specs. It is graded only
with --held-out, so that a spec can be improved and measured again without spending it.
"""

import argparse
import ast
import builtins
import hashlib
import random
import statistics
import sys
import time
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from tests import corpus
from tests.corpus import PROBLEMS
from tracegrade import Result, grade, load_bundle

SAMPLE_SIZE = 100


class Graded(NamedTuple):
    source: bytes
    shape: str
    result: Result
    seconds: float


def is_held_out(source: bytes) -> bool:
    return int(hashlib.sha256(source).hexdigest(), 16) % 3 == 0


def shape(source: bytes) -> str:
    """Equal for twins: programs that differ only in their own names, layout and docstrings."""
    tree = ast.parse(source)
    nodes = list(ast.walk(tree))
    own = {node.id for node in nodes if isinstance(node, ast.Name)} - set(dir(builtins))
    places = [(node, field) for node in nodes if (field := _name_field(node))]
    own |= {getattr(node, field) for node, field in places if not _is_read(node)}
    numbers: dict[str, int] = {}
    for node, field in places:
        if (name := getattr(node, field)) in own:
            setattr(node, field, f"v{numbers.setdefault(name, len(numbers))}")
    return ast.dump(_WithoutDocstrings().visit(tree))


def _name_field(node: ast.AST) -> str | None:
    return {ast.Name: "id", ast.arg: "arg", ast.FunctionDef: "name"}.get(type(node))


def _is_read(node: ast.AST) -> bool:
    return isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load)


class _WithoutDocstrings(ast.NodeTransformer):
    def visit_Expr(self, node: ast.Expr) -> ast.Expr | None:
        return None if isinstance(node.value, ast.Constant) else node


def grade_all(problem: str, label: str, *, held_out: bool) -> list[Graded]:
    bundle = load_bundle(corpus.ROOT / "assignments" / problem)
    graded = []
    for name, source in corpus.programs(problem, label).items():
        if is_held_out(source) == held_out:
            start = time.perf_counter()
            result = grade(source, bundle, file=f"{problem}/{label}/{name}")
            graded.append(Graded(source, shape(source), result, time.perf_counter() - start))
    return graded


def distinct(programs: Iterable[Graded]) -> list[Graded]:
    return list({program.shape: program for program in programs}.values())


def passing(programs: Iterable[Graded]) -> list[Graded]:
    return [p for p in programs if p.result.verdict not in ("rejected", "incorrect")]


def coverage(programs: Sequence[Graded]) -> str:
    """Matches among the programs labelled correct, and among those that pass our tests too."""
    matched, passed = sum(bool(p.result.strategies) for p in programs), len(passing(programs))
    return f"{_share(matched, len(programs))} labelled correct, {_share(matched, passed)} passing"


def _share(part: int, whole: int) -> str:
    return f"{part}/{whole} ({part / whole:.1%})" if whole else "0/0"


def report(problem: str, correct: Sequence[Graded], *, held_out: bool) -> None:
    print(f"{problem}, {'the held-out third' if held_out else 'the working two thirds'}")
    print(f"  matched, all:      {coverage(correct)}")
    print(f"  matched, distinct: {coverage(distinct(correct))}")
    if held_out:
        sources = corpus.programs(problem, "correct").values()
        seen = {shape(source) for source in sources if not is_held_out(source)}
        print(
            f"  matched, no twin:  {coverage(distinct(p for p in correct if p.shape not in seen))}"
        )
    outcomes = Counter(_outcome(program.result) for program in distinct(correct))
    print("  distinct:", ", ".join(f"{count} {name}" for name, count in outcomes.most_common()))
    wrong = grade_all(problem, "wrong", held_out=held_out)
    print(f"  labelled wrong, yet passing: {_share(len(passing(wrong)), len(wrong))}")
    print(f"  median grade: {1000 * statistics.median(p.seconds for p in correct):.0f} ms")


def _outcome(result: Result) -> str:
    return result.strategies[0].name if result.strategies else f"({result.verdict})"


def print_sample(programs: Sequence[Graded], seed: int) -> None:
    matches = [program for program in programs if program.result.strategies]
    for program in random.Random(seed).sample(matches, min(SAMPLE_SIZE, len(matches))):
        names = ", ".join(strategy.name for strategy in program.result.strategies)
        print(f"# {program.result.file}: {names}\n{ast.unparse(ast.parse(program.source))}\n")


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure the shipped bundles on the corpus.")
    parser.add_argument("problems", nargs="*", metavar="PROBLEM", help=", ".join(PROBLEMS))
    parser.add_argument("--held-out", action="store_true", help="grade the held-out third")
    parser.add_argument(
        "--sample", type=int, metavar="SEED", help=f"print {SAMPLE_SIZE} distinct matches to label"
    )
    options = parser.parse_args()
    if unknown := set(options.problems) - set(PROBLEMS):
        parser.error(f"no such problem: {', '.join(sorted(unknown))}")
    if not corpus.ARCHIVE.exists():
        sys.exit(corpus.ABSENT)
    pool = []
    for problem in options.problems or PROBLEMS:
        correct = grade_all(problem, "correct", held_out=options.held_out)
        report(problem, correct, held_out=options.held_out)
        pool += distinct(correct)
    if options.sample is not None:
        print_sample(pool, options.sample)


if __name__ == "__main__":
    main()
