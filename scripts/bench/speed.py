"""How long a whole grade takes: sandbox, tests, all specs and growth. No verdict is cached."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from importlib.util import find_spec
from itertools import cycle, islice
from pathlib import Path
from statistics import mean, median, quantiles

from tests import corpus
from tracegrade import Bundle, Sandbox, grade, load_bundle
from tracegrade.bundle.homework import exercises_of
from tracegrade.model.values import thaw

ASSIGNMENTS = corpus.ROOT / "assignments"
ANAGRAM = ASSIGNMENTS / "anagram"
PROBLEMS = ("search", "remove_extras", "sort_age", "top_k")
ROUNDS = 9
MOOC_SIZE = 2_316
COMMAND = (sys.executable, "-m", "tracegrade", "grade")


@contextmanager
def one_core() -> Iterator[Sandbox]:
    """A sandbox that shares one processor with this process, so that nothing overlaps."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        with Sandbox() as sandbox:
            yield sandbox
    finally:
        os.sched_setaffinity(0, cores)


def timed_grade(source: bytes, bundle: Bundle, sandbox: Sandbox) -> float:
    start = time.perf_counter()
    grade(source, bundle, sandbox)
    return time.perf_counter() - start


def examples() -> None:
    """The mean over the anagram examples of each one's median, beside PyBryt's."""
    (bundle,) = exercises_of(load_bundle(ANAGRAM))
    files = sorted(ANAGRAM.glob("examples/*/*.py"))
    with one_core() as sandbox:
        ways: dict[str, tuple[Callable[[Path], float], int]] = {
            "tracegrade": (lambda file: timed_grade(file.read_bytes(), bundle, sandbox), ROUNDS)
        }
        if find_spec("pybryt"):
            from scripts.bench.rival import PyBryt

            inputs = [thaw(case.arguments) for case in bundle.inputs]
            rival = PyBryt(inputs)
            ways["PyBryt in process"] = rival.in_process, ROUNDS
            ways["PyBryt in process, one input"] = PyBryt(inputs[:1]).in_process, ROUNDS
            ways["PyBryt by notebook"] = rival.by_notebook, 1
        else:
            print("PyBryt is not installed. `make bench` installs it.")
        # File by file, so that a change in the machine's load meets every way alike.
        times: dict[str, list[float]] = {name: [] for name in ways}
        for file in files:
            for name, (run, rounds) in ways.items():
                times[name].append(median(run(file) for _ in range(rounds)))
    ours = mean(times["tracegrade"])
    for name, seconds in times.items():
        ratio = mean(seconds) / ours
        print(
            f"{name}: {mean(seconds) * 1000:.1f} ms on {len(files)} examples ({ratio:.2f} x ours)"
        )


def correct_programs() -> None:
    times: dict[str, list[float]] = {}
    with one_core() as sandbox:
        for problem in PROBLEMS:
            bundle = load_bundle(ASSIGNMENTS / problem)
            sources = list(corpus.programs(problem, "correct").values())
            grade(sources[0], bundle, sandbox)
            times[problem] = [timed_grade(source, bundle, sandbox) for source in sources]
    times["all"] = [seconds for problem in PROBLEMS for seconds in times[problem]]
    for name, seconds in times.items():
        middle, tail = median(seconds) * 1000, quantiles(seconds, n=100)[-1] * 1000
        print(f"{name}: {len(seconds)} programs, median {middle:.1f} ms, p99 {tail:.0f} ms")


def batch(size: int = MOOC_SIZE) -> None:
    """Correct and wrong programs, repeated to make up `size`, with one command a problem."""
    every = [
        (problem, source)
        for problem in PROBLEMS
        for label in ("correct", "wrong")
        for source in corpus.programs(problem, label).values()
    ]
    # Sorted by content, so that the part which is repeated once more is a fair sample.
    every.sort(key=lambda pair: pair[1][::-1])
    with tempfile.TemporaryDirectory() as folder:
        for problem in PROBLEMS:
            Path(folder, problem).mkdir()
        for number, (problem, source) in enumerate(islice(cycle(every), size)):
            Path(folder, problem, f"{number}.py").write_bytes(source)
        runs = [command(ASSIGNMENTS / p, Path(folder, p), "--json", "--jobs=2") for p in PROBLEMS]
    seconds, results, megabytes = zip(*runs, strict=True)
    print(f"{sum(results):,} results in {sum(seconds):.1f} s, peak {max(megabytes):.0f} MB")


def one_file() -> None:
    """The first example of each strategy, in every shipped bundle: from an empty cache, and not."""
    for bundle in sorted(path.parent for path in ASSIGNMENTS.glob("*/assignment.py")):
        first, again = [], []
        for strategy in bundle.glob("examples/*/"):
            pairs = [twice(bundle, min(strategy.glob("*.py"))) for _ in range(3)]
            first.append(median(pair[0] for pair in pairs))
            again.append(median(pair[1] for pair in pairs))
        print(
            f"one file, {bundle.name}: {min(first):.2f} to {max(first):.2f} s at first, "
            f"{min(again):.2f} to {max(again):.2f} s again"
        )


def twice(bundle: Path, file: Path) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as cache:
        return command(bundle, file, cache=cache)[0], command(bundle, file, cache=cache)[0]


def command(*arguments: Path | str, cache: str = "") -> tuple[float, int, float]:
    """Seconds, lines printed, and the peak megabytes of the largest process."""
    settings = os.environ | {"XDG_CACHE_HOME": cache, "TRACEGRADE_NO_CACHE": "" if cache else "1"}
    start = time.perf_counter()
    with subprocess.Popen([*COMMAND, *arguments], stdout=subprocess.PIPE, env=settings) as process:
        assert process.stdout
        lines = sum(1 for _ in process.stdout)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"tracegrade grade failed on {arguments}")
    return time.perf_counter() - start, lines, usage.ru_maxrss / 1024


# Commands come first: a child's peak memory starts at its parent's, which PyBryt inflates.
PARTS: dict[str, Callable[[], None]] = {
    "file": one_file,
    "batch": batch,
    "tenfold": lambda: batch(10 * MOOC_SIZE),
    "corpus": correct_programs,
    "examples": examples,
}


def main(argv: Sequence[str] = ()) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=PARTS, help="can be repeated")
    chosen = parser.parse_args(argv).only or PARTS
    for name in filter(chosen.__contains__, PARTS):
        if name in ("file", "examples") or corpus.ARCHIVE.exists():
            PARTS[name]()
        else:
            print(f"{name}: skipped, because ../shared/corpus/refactory.zip is absent")
        sys.stdout.flush()


if __name__ == "__main__":
    main(sys.argv[1:])
