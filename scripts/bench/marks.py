"""Compare partial credit with running each test alone, on the Refactory data set's wrong programs.

Usage: python -m scripts.bench.marks

Each test alone has a process and the whole budget to itself, which is right but slow. The time is
that of the sandbox: for the first run, which gives the verdict, and for all runs of a grade.
"""

import statistics
import sys
import time
from dataclasses import replace

from tests import corpus
from tracegrade import Sandbox, grade, load_bundle
from tracegrade.bundle.definition import Case
from tracegrade.bundle.homework import exercises_of
from tracegrade.bundle.prepared import Exercise
from tracegrade.model.protocol import Transcript


class Stopwatch(Sandbox):
    def __init__(self) -> None:
        super().__init__()
        self.laps: list[float] = []

    def run(self, request: bytes) -> Transcript:
        start = time.perf_counter()
        transcript = super().run(request)
        self.laps.append(time.perf_counter() - start)
        return transcript


def only(bundle: Exercise, tests: tuple[Case, ...]) -> Exercise:
    return replace(
        bundle, tests=tests, inputs=(), worst_cases=(), baselines=(), specs=(), folders=()
    )


def passed(source: bytes, bundle: Exercise) -> int:
    tests = grade(source, bundle).tests
    assert tests
    return tests.passed


def main() -> None:
    if not corpus.ARCHIVE.exists():
        sys.exit(corpus.ABSENT)
    laps: dict[str, list[list[float]]] = {"endless": [], "other": []}
    differing = []
    with Stopwatch() as runner:
        for problem in corpus.PROBLEMS:
            (bundle,) = exercises_of(load_bundle(corpus.ROOT / "assignments" / problem))
            singles = [only(bundle, (case,)) for case in bundle.tests]
            for name, source in corpus.programs(problem, "wrong").items():
                runner.laps = []
                result = grade(source, bundle, runner)
                if result.verdict != "incorrect":
                    continue
                is_endless = "too many steps" in result.message
                laps["endless" if is_endless else "other"].append(runner.laps)
                ours = passed(source, only(bundle, bundle.tests))
                alone = sum(passed(source, single) for single in singles)
                if ours != alone:
                    differing.append(f"{problem}/{name}: {ours} passed, and {alone} alone")
    total = sum(map(len, laps.values()))
    print(f"{total - len(differing)} of {total} counts agree", *differing, sep="\n")
    for kind, runs in laps.items():
        first, whole = [run[0] * 1000 for run in runs], [sum(run) * 1000 for run in runs]
        print(
            f"{kind}: {len(runs)} programs. Median {statistics.median(first):.0f} ms for the first "
            f"run and {statistics.median(whole):.0f} ms for all; at most {max(whole):.0f} ms; "
            f"{sum(whole) / sum(first):.2f} times as long in total"
        )


if __name__ == "__main__":
    main()
