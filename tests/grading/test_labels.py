"""With the data set's own tests, pass or fail agrees with its authors' labels."""

import ast

import pytest

from tests import corpus
from tracegrade import grade, load_bundle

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
    forbidden={forbidden!r},
)
"""


@corpus.needs_corpus
@pytest.mark.parametrize("problem", ["search", "remove_extras", "sort_age", "top_k"])
def test_agreement(problem, tmp_path, monkeypatch):
    # Only verdicts are compared, and partial credit would double the time.
    monkeypatch.setattr("tracegrade.grading.gathering.count_passes", lambda *_: 0)
    cases = [
        (tuple(map(ast.literal_eval, ast.parse(call, mode="eval").body.args)), expected)
        for call, expected in corpus.calls(problem)
    ]
    forbidden = ["sorted", "list.sort"] if problem in ("sort_age", "top_k") else []
    (tmp_path / "assignment.py").write_text(
        ASSIGNMENT.format(
            cases=cases, function=problem, prelude=corpus.PRELUDES[problem], forbidden=forbidden
        )
    )
    bundle = load_bundle(tmp_path)
    total, disagreements = 0, {}
    for label in ("correct", "wrong"):
        for name, data in corpus.programs(problem, label).items():
            total += 1
            result = grade(data, bundle)
            if (result.verdict == "unknown") != (label == "correct"):
                disagreements[name] = result.message
    print(f"{problem}: {total - len(disagreements)} of {total} agree", disagreements)
    assert len(disagreements) <= 0.005 * total, disagreements
