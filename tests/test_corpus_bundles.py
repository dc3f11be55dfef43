"""The four bundles that are written for the Refactory data set."""

import ast
from functools import cache

import pytest

from scripts.bench.coverage import distinct, grade_all, passing, shape
from tests import corpus
from tests.corpus import PROBLEMS
from tracegrade import grade, load_bundle

EFFICIENT = corpus.ROOT / "tests" / "programs" / "efficient"
# A bubble sort, which calls `sort` only in a comment.
MISLABELLED = {"sort_age/wrong/wrong_4_352.py"}


@cache
def bundle(problem):
    return load_bundle(corpus.ROOT / "assignments" / problem)


@pytest.mark.parametrize(
    "path", sorted(EFFICIENT.glob("*/*.py")), ids=lambda path: f"{path.parent.name}/{path.stem}"
)
def test_an_efficient_program_passes_and_is_never_called_slow(path):
    result = grade(path.read_bytes(), bundle(path.parent.name))
    assert result.verdict in ("efficient", "unknown"), result.message


@pytest.mark.parametrize(
    ("problem", "source"),
    [
        ("sort_age", "def sort_age(lst):\n    return sorted(lst, key=lambda p: -p[1])"),
        ("sort_age", "def sort_age(lst):\n    lst.sort(key=lambda p: -p[1])\n    return lst"),
        ("top_k", "def top_k(lst, k):\n    return sorted(lst)[::-1][:k]"),
        ("top_k", "def top_k(lst, k):\n    lst.sort()\n    return lst[::-1][:k]"),
    ],
)
def test_the_built_in_sorts_are_refused_with_their_line(problem, source):
    result = grade(source, bundle(problem))
    assert (result.verdict, result.lines) == ("rejected", (2,))


@pytest.mark.parametrize(
    ("problem", "source"),
    [
        ("search", "def search(x, seq): return sum(item <= x for item in seq)"),
        ("remove_extras", "def remove_extras(lst): return list(set(lst))"),
        ("remove_extras", "def remove_extras(lst): return [*dict.fromkeys(lst[::-1])][::-1]"),
        ("sort_age", "import heapq\ndef sort_age(lst): return heapq.nlargest(len(lst), lst)"),
        ("top_k", "def top_k(lst, k): return heapq.nlargest(k, set(lst))"),
        ("top_k", "def top_k(lst, k): return heapq.nlargest(k, lst + [0] * k)"),
    ],
)
def test_a_typical_mistake_fails_a_small_test(problem, source):
    result = grade(source, bundle(problem))
    assert result.verdict == "incorrect"
    assert "passes the small tests" not in result.message


def test_twins_differ_only_in_their_own_names_and_docstrings():
    original = shape(b"def f(xs):\n    'Doc.'\n    return [max(xs), xs.pop()]")
    assert original == shape(b"def g(list): return [max(list), list.pop()]  # renamed")
    assert original != shape(b"def f(xs): return [min(xs), xs.pop()]")
    assert original != shape(b"def f(xs): return [max(xs), xs.copy()]")
    assert shape(b"def f(a, b): return a") != shape(b"def f(a, b): return b")


@corpus.needs_corpus
@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_reference_gives_the_data_sets_answers(problem):
    source = (corpus.ROOT / "assignments" / problem / "assignment.py").read_text()
    namespace = {}
    exec(source, namespace)
    for call, expected in corpus.calls(problem):
        arguments = map(ast.literal_eval, ast.parse(call, mode="eval").body.args)
        assert namespace["assignment"].reference(*arguments) == expected


@corpus.needs_corpus
@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_specs_match_92_percent_of_distinct_correct_programs(problem):
    labelled = distinct(grade_all(problem, "correct", held_out=False))
    correct = passing(labelled)
    assert len(correct) >= 0.85 * len(labelled)
    assert sum(bool(program.result.strategies) for program in correct) >= 0.92 * len(correct)
    assert len(bundle(problem).specs) <= 8


@corpus.needs_corpus
@pytest.mark.parametrize("problem", PROBLEMS)
def test_programs_labelled_wrong_do_not_pass(problem):
    passed = passing(grade_all(problem, "wrong", held_out=False))
    assert {program.result.file for program in passed} <= MISLABELLED
