"""How real programs of each shape are graded, against their labels.

PROGRAMS is a folder with a subfolder of programs for each problem, and CORPUS is one that holds
labels.tsv and each problem's bundle in problems/. CORPUS defaults to $TRACEGRADE_CORPUS.
docs/accuracy.md says where they come from.
"""

import argparse
import csv
import time
from collections import Counter
from itertools import groupby
from pathlib import Path
from typing import Final

from tests import corpus
from tracegrade import grade_files, load_bundle

# What would be a wrong thing to tell the author of each kind of right program.
UNJUST: Final = {
    "as_good": ("inefficient", "incorrect", "rejected"),
    "narrow": ("incorrect", "rejected"),
    "worse": ("incorrect", "rejected"),
}
DUE: Final = {
    "as_good": ("efficient",),
    "worse": ("inefficient",),
    "wrong": ("incorrect", "rejected"),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", type=Path, metavar="PROGRAMS")
    parser.add_argument("problems", nargs="*", metavar="PROBLEM", help="default: all")
    parser.add_argument("--corpus", type=Path, default=corpus.FOLDER, metavar="CORPUS")
    args = parser.parse_args()
    if not (args.corpus / "labels.tsv").exists():
        parser.error(f"{args.corpus} has no labels.tsv: see docs/accuracy.md")
    with (args.corpus / "labels.tsv").open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    counts: dict[tuple[str, str], Counter[str]] = {}
    started = time.monotonic()
    for problem, group in groupby(rows, key=lambda row: row["problem"]):
        if args.problems and problem not in args.problems:
            continue
        labelled, bundle = list(group), load_bundle(args.corpus / "problems" / problem)
        files = [args.programs / problem / f"{row['id']}.py" for row in labelled]
        for row, result in zip(labelled, grade_files(files, bundle), strict=True):
            truth, verdict = row["truth"], result.verdict
            counts.setdefault((row["shape"], truth), Counter())[verdict] += 1
            if verdict in UNJUST.get(truth, ()) or verdict not in DUE.get(truth, (verdict,)):
                said = " ".join((result.message, *result.notes))
                print(f"{problem}/{row['id'][:8]} is {truth}, graded {verdict}: {said}")
    print()
    for (shape, truth), verdicts in sorted(counts.items()):
        shares = ", ".join(f"{count} {verdict}" for verdict, count in verdicts.most_common())
        print(f"{shape:<9}{truth:<8}{verdicts.total():>4}: {shares}")
    right = [(truth, verdicts) for (_, truth), verdicts in counts.items() if truth in UNJUST]
    unjust = sum(verdicts[verdict] for truth, verdicts in right for verdict in UNJUST[truth])
    print(f"Wrongly blamed: {unjust} of {sum(verdicts.total() for _, verdicts in right)}")
    print(f"Seconds: {time.monotonic() - started:.0f}")


if __name__ == "__main__":
    main()
