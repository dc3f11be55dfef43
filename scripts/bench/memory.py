"""How often `memory.worse` agrees with the labels of real programs.

PROGRAMS is a folder with a subfolder of programs for each problem, and CORPUS is one that holds
labels.tsv and each problem's bundle in problems/. CORPUS defaults to $TRACEGRADE_CORPUS.
docs/accuracy.md says where they come from.
"""

import argparse
import csv
from collections import Counter
from itertools import groupby
from pathlib import Path
from typing import Final

from tests import corpus
from tracegrade import grade_files, load_bundle

LABELS: Final = ("as_good", "worse")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", type=Path, metavar="PROGRAMS")
    parser.add_argument("--corpus", type=Path, default=corpus.FOLDER, metavar="CORPUS")
    args = parser.parse_args()
    if not (args.corpus / "labels.tsv").exists():
        parser.error(f"{args.corpus} has no labels.tsv: see docs/accuracy.md")
    with (args.corpus / "labels.tsv").open() as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["memory"] in LABELS]
    agreed: Counter[str] = Counter()
    for problem, group in groupby(rows, key=lambda row: row["problem"]):
        labelled, bundle = list(group), load_bundle(args.corpus / "problems" / problem)
        files = [args.programs / problem / f"{row['id']}.py" for row in labelled]
        for row, result in zip(labelled, grade_files(files, bundle), strict=True):
            label, memory = row["memory"], result.memory
            if memory and memory.worse == (label == "worse"):
                agreed[label] += 1
            else:
                print(f"{problem}/{row['id'][:8]} is {label}, graded {result.verdict}: {memory}")
    print()
    for label in LABELS:
        total = sum(row["memory"] == label for row in rows)
        print(f"{label:<8}{agreed[label]:>4} of {total} ({agreed[label] / total:.1%})")


if __name__ == "__main__":
    main()
