"""Measure how much of the Refactory data set `inbox` and `draft` cover with no editing.

Usage: python -m scripts.bench.drafting [--held-out] [PROBLEM ...]

Each problem starts from its shipped bundle without specs or examples. The largest group of the
inbox is drafted, the draft is added as it is, and so on until there are eight or only single
programs are left. Drafts see the working two thirds alone, and run only in the sandbox.
"""

import argparse
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from scripts.bench.coverage import PROBLEMS, is_held_out, shape
from tests import corpus
from tracegrade import grade, load_bundle
from tracegrade.bundle.homework import exercises_of
from tracegrade.bundle.prepared import Exercise
from tracegrade.teaching.draft import DraftError, draft
from tracegrade.teaching.inbox import Examiner, group_unmatched

MAX_SPECS = 8


def draft_all(bundle: Exercise, sources: Sequence[bytes]) -> Exercise:
    examine = Examiner(bundle, keep_recordings=True).examine
    pool = [examine(source, str(number)) for number, source in enumerate(sources)]
    while len(bundle.specs) < MAX_SPECS:
        for group in (group for group in group_unmatched(pool) if len(group.programs) > 1):
            try:
                made = draft(f"draft_{len(bundle.specs) + 1}", group.programs, bundle, pool)
            except DraftError:
                continue
            if len(made.taken) > 1:
                break
        else:
            break
        bundle = replace(bundle, specs=(*bundle.specs, made.spec))
        examine = Examiner(bundle, keep_recordings=True).examine
        for file in made.taken:
            pool[int(file)] = examine(sources[int(file)], file)
    return bundle


def score(drafted: Exercise, shipped: Exercise, sources: Sequence[bytes]) -> list[str]:
    """Matches, their agreement with the shipped specs, and efficient programs called slow."""
    pairs = [(grade(source, drafted), grade(source, shipped)) for source in sources]
    passing = [pair for pair in pairs if pair[0].verdict not in ("rejected", "incorrect")]
    labels: dict[str, Counter[str]] = defaultdict(Counter)
    for ours, theirs in passing:
        if ours.strategies and theirs.strategies:
            labels[ours.strategies[0].name][theirs.strategies[0].name] += 1
    agreeing = sum(max(counts.values()) for counts in labels.values())
    blamed = sum((a.verdict, b.verdict) == ("inefficient", "efficient") for a, b in passing)
    return [
        _share(sum(bool(ours.strategies) for ours, _ in passing), len(passing)),
        _share(agreeing, sum(counts.total() for counts in labels.values())),
        str(blamed),
    ]


def _share(part: int, whole: int) -> str:
    return f"{part}/{whole} ({part / whole:.0%})" if whole else "0/0"


def report(problem: str, *, held_out: bool) -> None:
    (shipped,) = exercises_of(load_bundle(corpus.ROOT / "assignments" / problem))
    sources = corpus.programs(problem, "correct").values()
    working = [source for source in sources if not is_held_out(source)]
    start = time.perf_counter()
    drafted = draft_all(replace(shipped, specs=(), files={}), working)
    seconds = time.perf_counter() - start
    distinct = {shape(source): source for source in working}
    parts = {"working": distinct}
    if held_out:
        parts["held out"] = {shape(source): source for source in sources if is_held_out(source)}
        parts["held out, no twin"] = {
            form: source for form, source in parts["held out"].items() if form not in distinct
        }
    for name, programs in parts.items():
        scores = score(drafted, shipped, [*programs.values()])
        cells = [problem, str(len(drafted.specs)), f"{seconds:.0f}", name, *scores]
        print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure unedited drafts on the corpus.")
    parser.add_argument("problems", nargs="*", metavar="PROBLEM", help=", ".join(PROBLEMS))
    parser.add_argument("--held-out", action="store_true", help="grade the held-out third too")
    options = parser.parse_args()
    if unknown := set(options.problems) - set(PROBLEMS):
        parser.error(f"no such problem: {', '.join(sorted(unknown))}")
    if not corpus.ARCHIVE.exists():
        sys.exit(f"The data set is not at {corpus.ARCHIVE}.")
    print("| Problem | Drafts | Seconds | Distinct programs | Matched | Agree | Wrongly slow |")
    print("|---|---|---|---|---|---|---|")
    for problem in options.problems or PROBLEMS:
        report(problem, held_out=options.held_out)


if __name__ == "__main__":
    main()
