"""How student-like programs for the bundles in assignments/ are graded, against their labels.

FOLDER holds EXERCISE/TRUTH-APPROACH-NUMBER.py. TRUTH is good (its growth meets the aim), slow,
narrow (slower only by a log factor, or only by moving memory) or wrong.
"""

import argparse
import re
from collections import Counter
from pathlib import Path
from typing import Final, NamedTuple

from tests.corpus import ASSIGNMENTS
from tracegrade import BundleError, Result, grade_files, load_bundle

PROGRAMS: Final = Path(__file__).parent / "programs"
# The verdicts that agree with each truth.
DUE: Final = {
    "good": ("efficient",),
    "narrow": ("efficient", "inefficient", "unknown"),
    "slow": ("inefficient",),
    "wrong": ("incorrect",),
}
NAME: Final = re.compile(rf"({'|'.join(DUE)})-\w+-\d+\.py")


class Program(NamedTuple):
    path: Path
    truth: str


def find_programs(folder: Path, exercises: list[str]) -> dict[str, list[Program]]:
    """The programs of each exercise, or of all if none is named. Exits on a bad layout."""
    names = exercises or sorted({path.parent.name for path in folder.glob("*/*.py")})
    if not names:
        raise SystemExit(f"{folder} has no subfolder with programs.")
    found: dict[str, list[Program]] = {}
    for name in names:
        found[name] = []
        for path in sorted((folder / name).glob("*.py")):
            if not (match := NAME.fullmatch(path.name)):
                raise SystemExit(f"{path} is not named {'|'.join(DUE)}-APPROACH-NUMBER.py.")
            found[name].append(Program(path, match[1]))
        if not found[name]:
            raise SystemExit(f"{folder / name} has no programs.")
    return found


def describe(program: Program, result: Result) -> str:
    """One line about a program, which starts with `!` if the verdict disagrees with the truth."""
    agrees = result.verdict in DUE[program.truth]
    said = [f"{program.path.parent.name}/{program.path.stem}: {result.verdict}"]
    if growth := result.growth:
        said.append(f"growth {growth.growth_class}, reference {growth.reference_class}")
    said.append(", ".join(strategy.name for strategy in result.strategies) or "no strategy")
    if not agrees:
        said.append(" ".join(" ".join((result.message, *result.notes)).split()))
    return ("  " if agrees else "! ") + "; ".join(said)


def print_totals(graded: list[tuple[str, Result]]) -> None:
    for truth in DUE:
        verdicts = Counter(result.verdict for label, result in graded if label == truth)
        if verdicts:
            shares = ", ".join(f"{count} {verdict}" for verdict, count in verdicts.most_common())
            print(f"{truth:<7}{verdicts.total():>4}: {shares}")
    agreed = sum(result.verdict in DUE[truth] for truth, result in graded)
    print(f"Verdicts that agree: {agreed} of {len(graded)}")
    for truth in ("slow", "good"):
        named = [bool(result.strategies) for label, result in graded if label == truth]
        print(f"{truth.capitalize()} programs with a named strategy: {sum(named)} of {len(named)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("exercises", nargs="*", metavar="EXERCISE", help="default: all in FOLDER")
    parser.add_argument(
        "--programs",
        type=Path,
        default=PROGRAMS,
        metavar="FOLDER",
        help="default: scripts/bench/programs",
    )
    parser.add_argument(
        "--verbose", action="store_true", help="also list the programs whose verdict agrees"
    )
    args = parser.parse_intermixed_args()
    graded: list[tuple[str, Result]] = []
    for exercise, programs in find_programs(args.programs, args.exercises).items():
        try:
            bundle = load_bundle(ASSIGNMENTS / exercise)
        except BundleError as error:
            raise SystemExit(f"Cannot load {exercise}: {error}") from None
        results = grade_files([program.path for program in programs], bundle)
        for program, result in zip(programs, results, strict=True):
            graded.append((program.truth, result))
            if args.verbose or result.verdict not in DUE[program.truth]:
                print(describe(program, result), flush=True)
    print()
    print_totals(graded)


if __name__ == "__main__":
    main()
