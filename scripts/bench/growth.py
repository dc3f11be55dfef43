"""Compare the growth classes that tracegrade reports with timings of the plain programs.

Timing can tell "n log n or better" from "quadratic or worse", and little more. Timings are kept
in the temporary folder, so a second run takes only as long as the grading.
"""

import argparse
import ast
import hashlib
import json
import pickle
import random
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from math import log, nan
from pathlib import Path
from typing import Any

from tests import corpus
from tests.growth.samples import bundle_for, samples
from tracegrade.bundle.homework import exercises_of
from tracegrade.bundle.loading import load_bundle
from tracegrade.bundle.prepared import Exercise
from tracegrade.grading.grader import grade
from tracegrade.model.growth_classes import rank
from tracegrade.sandbox.host.runner import Sandbox

CACHE = Path(tempfile.gettempdir()) / "tracegrade-timings"
TIMER = f"{Path(__file__).with_name('growth_timer.py')}:time_program"
SIZES = (4, 5, 6, 8, 10, 12, 16, 20, 24, 32, *(1 << k for k in range(6, 19)))
MAX_INPUT_BYTES = 1_000_000
FAST, SLOW, BETWEEN = "n log n or better", "quadratic or worse", "between"
# Log-log slopes. Processor caches alone lift a linear program's to about 1.3.
FAST_SLOPE, SLOW_SLOPE = 1.35, 1.65
# Sizes rise until a call takes this long. A slope that is neither plainly 1 nor 2 gets the second.
SHORT_SECONDS, LONG_SECONDS = 0.03, 0.6
UNCLEAR_SLOPES = (1.2, 1.75)

Program = tuple[str, str, Exercise]


def sample_programs(problems: Sequence[str]) -> Iterator[Program]:
    for sample in samples():
        if not problems or sample.problem in problems:
            yield f"{sample.problem}/{sample.name}", sample.source, bundle_for(sample.problem)


def corpus_programs(problems: Sequence[str]) -> Iterator[Program]:
    """Programs labelled correct, without those that differ only in names and layout."""
    for problem in problems or corpus.PROBLEMS:
        (bundle,) = exercises_of(load_bundle(corpus.ROOT / "assignments" / problem))
        seen = set()
        for name, data in corpus.programs(problem, "correct").items():
            if (key := shape(data)) not in seen:
                seen.add(key)
                yield f"{problem}/{name}", data.decode(), bundle


def shape(source: bytes) -> str:
    tree = ast.parse(source)
    nodes = list(ast.walk(tree))
    stored = [n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]
    names = [n.arg for n in nodes if isinstance(n, ast.arg)] + stored
    for node in nodes:
        if isinstance(node, ast.Name) and node.id in names:
            node.id = str(names.index(node.id))
        elif isinstance(node, ast.arg):
            node.arg = str(names.index(node.arg))
    return ast.dump(tree)


@cache
def large_inputs(bundle: Exercise) -> list[tuple[int, bytes]]:
    """Worst cases far beyond the ladder's, and from another seed."""
    teacher: dict[str, Any] = {}
    exec(bundle.files["assignment.py"], teacher)
    worst_case = teacher["assignment"].worst_case
    inputs: list[tuple[int, bytes]] = []
    for n in SIZES:
        if n >= min(bundle.worst_cases[0].inputs):
            inputs.append((n, pickle.dumps(worst_case(n, random.Random(1)))))
            if len(inputs[-1][1]) > MAX_INPUT_BYTES:
                break
    return inputs


def timed_slope(timer: Sandbox, source: str, bundle: Exercise, seconds: float) -> float:
    """The slope of CPU time over the last two steps of the largest sizes that were reached."""
    program = f"{bundle.prelude}\n{source}"
    key = hashlib.sha256(program.encode() + bundle.files["assignment.py"]).hexdigest()
    path = CACHE / f"{key}-{seconds}"
    if not path.exists():
        request = pickle.dumps((program, bundle.function, large_inputs(bundle), seconds))
        path.write_bytes(timer.run(request).output)
    points = [json.loads(line) for line in path.read_bytes().splitlines()]
    if len(points) < 3:
        return nan
    (small, before), _, (large, after) = points[-3:]
    return log(after / before) / log(large / small)


def truth(timer: Sandbox, source: str, bundle: Exercise) -> tuple[str, float]:
    """Which programs are timed again does not depend on what tracegrade says of them."""
    slope = timed_slope(timer, source, bundle, SHORT_SECONDS)
    if UNCLEAR_SLOPES[0] < slope < UNCLEAR_SLOPES[1]:
        slope = timed_slope(timer, source, bundle, LONG_SECONDS)
    return FAST if slope <= FAST_SLOPE else SLOW if slope >= SLOW_SLOPE else BETWEEN, slope


def side(growth_class: str) -> str:
    if rank(growth_class) <= rank("n log n"):
        return FAST
    return SLOW if rank(growth_class) >= rank("n^2") else BETWEEN


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--corpus", action="store_true", help="real students' programs")
    parser.add_argument("problems", nargs="*")
    options = parser.parse_args(arguments)
    if options.corpus and not corpus.ARCHIVE.exists():
        parser.error(corpus.ABSENT)
    CACHE.mkdir(exist_ok=True)
    total: Counter[str] = Counter()
    agreed: Counter[str] = Counter()
    programs = (corpus_programs if options.corpus else sample_programs)(options.problems)
    with Sandbox(entry=TIMER, cpu_seconds=10) as timer:
        for name, source, bundle in programs:
            result = grade(source, bundle)
            if result.verdict in ("rejected", "incorrect"):
                total[result.verdict] += 1
                continue
            timed, slope = truth(timer, source, bundle)
            counted = result.growth.growth_class if result.growth else None
            agrees = counted is not None and side(counted) == timed
            total[timed] += 1
            agreed[timed] += agrees
            total["unknown"] += result.verdict == "unknown"
            if not agrees:
                print(f"{name}: counted {counted}, timed slope {slope:.2f} ({timed})", flush=True)
    for timed in (FAST, SLOW):
        share = agreed[timed] / max(total[timed], 1)
        print(f"{timed}: {agreed[timed]} of {total[timed]} agree ({share:.1%})")
    print(f"verdict unknown: {total['unknown']}")
    print(f"left out: {total[BETWEEN]} that timing cannot place, {total['incorrect']} incorrect,")
    print(f"  {total['rejected']} rejected")


if __name__ == "__main__":
    main()
