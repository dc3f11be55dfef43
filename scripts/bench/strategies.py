"""How many real programs get a strategy by example, and how many get the right one.

PROGRAMS and CORPUS are as for the `shapes` benchmark. docs/accuracy.md has the method.
"""

import argparse
import csv
import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Final, NamedTuple

from scripts.bench.coverage import shape
from tests import corpus
from tests.corpus import ASSIGNMENTS, PROBLEMS
from tracegrade import grade, load_bundle
from tracegrade.bundle.loading import bundle_from_files
from tracegrade.bundle.prepared import Exercise
from tracegrade.grading.studying import study
from tracegrade.grading.workers import map_in_order
from tracegrade.likeness.contrast import Contrast, Example
from tracegrade.teaching.inbox import Examiner, Program
from tracegrade.teaching.learn.learning import learn
from tracegrade.teaching.learn.ledger import Ledger
from tracegrade.teaching.learn.shortlist import as_example

OUR_LABELS: Final = Path(__file__).with_name("strategy_labels.tsv")
EXAMPLES: Final = 3
DRAWS: Final = 10
HALVINGS: Final = 5


class Problem(NamedTuple):
    name: str
    kind: str
    bundle: Path
    programs: Sequence[tuple[bytes, str]]
    """Each with its strategy."""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", type=Path, metavar="PROGRAMS", nargs="?")
    parser.add_argument("--corpus", type=Path, default=corpus.FOLDER, metavar="CORPUS")
    parser.add_argument("--held-out", action="store_true", help="also those kept from tuning")
    args = parser.parse_args()
    problems = [*_refactory(), *(_labelled(args.programs, args.corpus) if args.programs else ())]
    totals: dict[str, Counter[str]] = defaultdict(Counter)
    for problem in problems:
        if args.held_out or problem.kind != "held out":
            counts = _measure(problem)
            totals[problem.kind] += counts
            print(_row(problem.name, counts), flush=True)
    print("", *(_row(kind.upper(), counts) for kind, counts in totals.items()), sep="\n")


def _refactory() -> Iterator[Problem]:
    """The written specs give the labels. Twins count once."""
    for name in PROBLEMS:
        bundle = load_bundle(ASSIGNMENTS / name)
        distinct = {shape(source): source for source in corpus.programs(name, "correct").values()}
        found = ((source, grade(source, bundle).strategies) for source in distinct.values())
        labelled = [(source, strategies[0].name) for source, strategies in found if strategies]
        yield Problem(name, "refactory", ASSIGNMENTS / name, labelled)


def _labelled(programs: Path, folder: Path) -> Iterator[Problem]:
    found = defaultdict(list)
    for table in (folder / "labels.tsv", OUR_LABELS):
        for row in csv.DictReader(table.read_text().splitlines(), delimiter="\t"):
            if row["strategy"] not in ("", "-"):
                (file,) = (programs / row["problem"]).glob(f"{row['id']}*.py")
                kind = row.get("use", "corpus")
                found[row["problem"], kind].append((file.read_bytes(), row["strategy"]))
    for (name, kind), labelled in found.items():
        yield Problem(name, kind, folder / "problems" / name, labelled)


def _measure(problem: Problem) -> Counter[str]:
    files = load_bundle(problem.bundle).files
    bare = {f: data for f, data in files.items() if not f.startswith(("specs/", "examples/"))}
    bundle = bundle_from_files(problem.name, bare)
    assert isinstance(bundle, Exercise)
    examiner = Examiner(bundle)
    graded = map_in_order(
        lambda n: examiner.examine(problem.programs[n][0], f"{n}.py"), range(len(problem.programs))
    )
    labels = {
        program: label
        for program, (_, label) in zip(graded, problem.programs, strict=True)
        if isinstance(program, Program) and program.is_correct
    }
    rng, counts = random.Random(0), Counter(programs=len(labels))
    for _ in range(DRAWS):
        counts += _by_example(bundle, labels, rng)
    for _ in range(HALVINGS):
        counts += _by_learning(bundle, labels, rng)
    return counts


def _by_example(
    bundle: Exercise, labels: Mapping[Program, str], rng: random.Random
) -> Counter[str]:
    """A strategy with too few programs to spare three gets no folder, so any name is wrong."""
    drawn = {
        label: rng.sample([p for p in labels if labels[p] == label and p.behaviour], EXAMPLES)
        for label, size in Counter(labels.values()).items()
        if size > EXAMPLES
    }
    examples = {label: [*map(as_example, programs)] for label, programs in drawn.items()}
    others = [program for program in labels if program not in drawn.get(labels[program], ())]
    counts: Counter[str] = Counter()
    for program, name in zip(others, _names(bundle, examples, others), strict=True):
        counts.update(others=1, named=bool(name), right=name == labels[program])
    if len(drawn) > 1:
        del examples[missing := rng.choice(sorted(drawn))]
        strangers = [program for program in labels if labels[program] == missing]
        misnamed = sum(map(bool, _names(bundle, examples, strangers)))
        counts.update(strangers=len(strangers), misnamed=misnamed)
    return counts


def _by_learning(
    bundle: Exercise, labels: Mapping[Program, str], rng: random.Random
) -> Counter[str]:
    """A folder stands for the commonest label of its examples."""
    shuffled = rng.sample([*labels], len(labels))
    proposals = learn(bundle, shuffled[::2], Ledger()).proposals
    examples = {each.name: [copy.example for copy in each.copies] for each in proposals}
    meaning: dict[str | None, str] = {
        each.name: Counter(labels[copy.original] for copy in each.copies).most_common(1)[0][0]
        for each in proposals
    }
    counts = Counter(runs=1, folders=len(proposals), different=len(set(meaning.values())))
    for program, name in zip(shuffled[1::2], _names(bundle, examples, shuffled[1::2]), strict=True):
        counts.update(half=1, learnt=bool(name), rightly=meaning.get(name) == labels[program])
    return counts


def _names(
    bundle: Exercise, examples: Mapping[str, Sequence[Example]], programs: Sequence[Program]
) -> list[str | None]:
    contrast = Contrast(examples, study(bundle).reference)
    return [
        contrast.name(p.behaviour, p.result.verdict).strategy if p.behaviour else None
        for p in programs
    ]


def _row(title: str, counts: Counter[str]) -> str:
    def share(part: str, whole: str) -> str:
        return f"{counts[part] / counts[whole]:6.1%}" if counts[whole] else "     -"

    folders, different = (counts[key] / counts["runs"] for key in ("folders", "different"))
    return (
        f"{title[:24]:<24}{counts['programs']:>4} | examples name {share('named', 'others')},"
        f"{share('right', 'named')} rightly, and {share('misnamed', 'strangers')} of a missing "
        f"strategy | learn names {share('learnt', 'half')},{share('rightly', 'learnt')} rightly, "
        f"with {folders:.1f} folders for {different:.1f} strategies"
    )


if __name__ == "__main__":
    main()
