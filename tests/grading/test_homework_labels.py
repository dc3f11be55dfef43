"""Refactory's `unique_day` has three functions. As a homework, it agrees with the labels."""

import ast
from collections import defaultdict

from tests import corpus
from tests.homeworks import write
from tracegrade import grade_files, load_bundle

ASSIGNMENT = """\
from tracegrade import Assignment
CASES = {cases!r}
def reference(*arguments):
    return next(expected for given, expected in CASES if given == arguments)
assignment = Assignment(
    function={function!r},
    reference=reference,
    tests=[given for given, _ in CASES],
    prelude={prelude!r},
)
"""
# The data set does not ship its birthdays. Those of the well-known puzzle give its answers.
DAYS = {"May": "15 16 19", "June": "17 18", "July": "14 16", "August": "14 15 17"}
BIRTHDAYS = tuple((month, day) for month, days in DAYS.items() for day in days.split())


def write_homework(folder):
    cases = defaultdict(list)
    for source, expected in corpus.calls("unique_day"):
        call = ast.parse(source, mode="eval").body
        given = (BIRTHDAYS if isinstance(a, ast.Name) else ast.literal_eval(a) for a in call.args)
        cases[call.func.id].append((tuple(given), expected))
    prelude = f"tuple_of_possible_birthdays = {BIRTHDAYS!r}"
    files = {
        f"{name}/assignment.py": ASSIGNMENT.format(cases=own, function=name, prelude=prelude)
        for name, own in cases.items()
    }
    return write(folder, files)


def graded(label, bundle, folder):
    """Every other program: each one takes three runs."""
    programs = list(corpus.programs("unique_day", label).items())[::2]
    return list(grade_files(write(folder, dict(programs)), bundle))


@corpus.needs_corpus
def test_agreement(tmp_path):
    bundle = load_bundle(write_homework(tmp_path / "unique_day"))
    right, wrong = (graded(label, bundle, tmp_path / label) for label in ("correct", "wrong"))
    disagreements = [result.file for result in right if result.verdict != "unknown"]
    disagreements += [result.file for result in wrong if result.verdict == "unknown"]
    partly = sum(any(part.verdict == "unknown" for part in result.parts) for result in wrong)
    total = len(right) + len(wrong)
    print(f"{total - len(disagreements)} of {total} agree", disagreements)
    print(f"{partly} of {len(wrong)} wrong programs have a correct part")
    assert len(disagreements) <= 0.01 * total, disagreements
    assert partly > len(wrong) / 3
