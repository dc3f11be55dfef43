"""How long a whole grade takes: sandbox, tests, all specs and growth. No verdict is cached."""

import argparse
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from importlib.util import find_spec
from itertools import cycle, islice
from pathlib import Path
from statistics import mean, median, quantiles

from scripts.bench import commands
from tests import corpus
from tests.corpus import ASSIGNMENTS, PROBLEMS
from tracegrade import Bundle, Sandbox, grade, load_bundle
from tracegrade.bundle.homework import exercises_of
from tracegrade.model.values import thaw

ANAGRAM = ASSIGNMENTS / "anagram"
ROUNDS = 9
MOOC_SIZE = 2_316
CLASS_SIZES = (300, 3000)
KINDS = {
    "function": ("intersection", "max_sum"),
    "in place": ("order3", "rotate"),
    "script": ("rainfall",),
    "driver, with a class": ("median", "min_stack"),
    "driver, with nodes": ("heaviest_branch", "reverse_list"),
}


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
        runs = [
            commands.run("grade", ASSIGNMENTS / p, Path(folder, p), "--json", "--jobs=2")
            for p in PROBLEMS
        ]
    seconds, outputs, megabytes = zip(*runs, strict=True)
    results = sum(output.count(b"\n") for output in outputs)
    print(f"{results:,} results in {sum(seconds):.1f} s, peak {max(megabytes):.0f} MB")


def kinds() -> None:
    """Every example of some shipped bundles, by what students write there."""
    with one_core() as sandbox:
        for kind, names in KINDS.items():
            times = []
            for name in names:
                bundle = load_bundle(ASSIGNMENTS / name)
                for file in sorted((ASSIGNMENTS / name).glob("examples/*/*.py")):
                    source = file.read_bytes()
                    times.append(median(timed_grade(source, bundle, sandbox) for _ in range(3)))
            middle, slowest = median(times) * 1000, max(times) * 1000
            print(f"{kind}: {len(times)} programs, median {middle:.0f} ms, most {slowest:.0f} ms")


def learning() -> None:
    """The whole of `learn`, on the correct programs of one problem, repeated to fill the class."""
    for problem in PROBLEMS:
        for size in CLASS_SIZES:
            with tempfile.TemporaryDirectory() as bundle, tempfile.TemporaryDirectory() as uploads:
                shutil.copy(ASSIGNMENTS / problem / "assignment.py", bundle)
                sources = cycle(corpus.programs(problem, "correct").values())
                for number, source in enumerate(islice(sources, size)):
                    Path(uploads, f"{number}.py").write_bytes(source + b"\n# %d\n" % number)
                seconds = commands.run("learn", bundle, uploads).seconds
            print(f"learn, {problem}: {size:,} programs in {seconds:.0f} s", flush=True)


def one_file() -> None:
    """For each shipped exercise: from an empty cache, and then one example of each strategy."""
    first, again = {}, {}
    for bundle in sorted(path.parent for path in ASSIGNMENTS.glob("*/assignment.py")):
        files = commands.one_of_each_strategy(bundle)
        with tempfile.TemporaryDirectory() as cache:
            times = [commands.run("grade", bundle, f, cache=Path(cache)) for f in files[:1] + files]
        first[bundle.name] = times[0].seconds
        for file, timed in zip(files, times[1:], strict=True):
            again[f"{bundle.name}/{file.parent.name}"] = timed.seconds
    for run, seconds in (("first run", first), ("cached", again)):
        slowest = sorted(seconds, key=seconds.__getitem__, reverse=True)[:4]
        print(
            f"one file, {run}: median of {len(seconds)} {median(seconds.values()):.2f} s, slowest",
            ", ".join(f"{name} {seconds[name]:.2f} s" for name in slowest),
        )


# Commands come first: a child's peak memory starts at its parent's, which PyBryt inflates.
PARTS: dict[str, Callable[[], None]] = {
    "file": one_file,
    "batch": batch,
    "tenfold": lambda: batch(10 * MOOC_SIZE),
    "learn": learning,
    "kinds": kinds,
    "corpus": correct_programs,
    "examples": examples,
}


def main(argv: Sequence[str] = ()) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=PARTS, help="can be repeated")
    chosen = parser.parse_args(argv).only or PARTS
    for name in filter(chosen.__contains__, PARTS):
        if name in ("file", "kinds", "examples") or corpus.ARCHIVE.exists():
            PARTS[name]()
        else:
            print(f"{name}: skipped, because {corpus.ABSENT}")
        sys.stdout.flush()


if __name__ == "__main__":
    main(sys.argv[1:])
