"""Strategies that a bundle gives as a folder of programs and one paragraph."""

import json
from functools import cache

import pytest

from tests import repeats
from tests.repeats import PROGRAMS
from tests.shapes import exercises
from tracegrade import BundleError, Sandbox, grade
from tracegrade.bundle.example_folders import MAX_EXAMPLES, MAX_FEEDBACK, example_folders
from tracegrade.bundle.loading import bundle_from_files
from tracegrade.grading.examining import examine
from tracegrade.model.protocol import decode_request

KNOWN = ("searching", "sorting", "hashing")
FEEDBACK = "examples/searching/feedback.md"


def load(*strategies, **others):
    return bundle_from_files("repeats", repeats.bundle_files(*strategies, **others))


@cache
def bundle():
    return load(*KNOWN)


def named(source, bundle):
    return [strategy.name for strategy in grade(source, bundle).strategies]


@pytest.mark.parametrize(
    ("name", "verdict", "line"),
    [("searching", "inefficient", 4), ("sorting", "inefficient", 3), ("hashing", "efficient", 5)],
)
def test_a_new_program_gets_the_name_the_paragraph_and_its_own_lines(name, verdict, line):
    result = grade(PROGRAMS[name][2], bundle())
    (strategy,) = result.strategies
    assert (result.verdict, result.needs_review) == (verdict, False)
    assert (strategy.name, strategy.feedback) == (name, f"About {name}.")
    assert strategy.efficient == (verdict == "efficient")
    assert line in strategy.lines and 1 not in strategy.lines
    assert set(strategy.lines) <= {excerpt.line for excerpt in result.excerpts}


def test_a_strategy_that_has_no_examples_gets_no_name():
    result = grade(PROGRAMS["recursing"][0], bundle())
    assert (result.verdict, result.strategies, result.needs_review) == ("inefficient", (), True)


def test_one_folder_does_not_take_the_whole_class():
    alone = load("searching")
    found = {name: named(programs[-1], alone) for name, programs in PROGRAMS.items()}
    assert found == {"searching": ["searching"], "sorting": [], "hashing": [], "recursing": []}


def test_split_evidence_names_nothing_until_a_program_is_moved():
    twin = {f"examples/twin/{n}.py": text for n, text in enumerate(PROGRAMS["searching"][:2])}
    twin["examples/twin/feedback.md"] = "The same again."
    source = PROGRAMS["searching"][2]
    assert named(source, load("searching", **twin)) == []
    assert named(source, load("searching", **twin, **{"examples/twin/2.py": source})) == ["twin"]


def test_a_name_needs_an_example_with_the_programs_verdict():
    """On small inputs it does just what the examples do."""
    slow = PROGRAMS["hashing"][0].replace(
        "  return", "  len(xs) > 30 and [*map(xs.index, xs)]\n  return"
    )
    result = grade(slow, bundle())
    assert (result.verdict, result.strategies) == ("inefficient", ())


def test_a_written_spec_comes_first_and_a_folder_of_its_name_only_tests_it():
    spec = """from tracegrade import *
@inefficient("Written.", inputs=[([41, 17, 93, 58, 26],)])
def sorting(xs):
    observe(sorted(xs))
"""
    like_it = {
        "examples/like_it/feedback.md": "No.",
        "examples/like_it/a.py": PROGRAMS["sorting"][2],
    }
    mixed = load(*KNOWN, **{"specs/sorting.py": spec}, **like_it)
    assert [folder.name for folder in mixed.folders] == ["hashing", "like_it", "searching"]
    assert [s.feedback for s in grade(PROGRAMS["sorting"][2], mixed).strategies] == ["Written."]
    assert named(PROGRAMS["searching"][2], mixed) == ["searching"]


def test_a_notebook_is_an_example_a_wrong_one_is_not_and_a_todo_is_no_feedback():
    cell = {"cell_type": "code", "source": PROGRAMS["searching"][0]}
    files = {
        FEEDBACK: "TODO: write this",
        "examples/searching/a.ipynb": json.dumps({"nbformat": 4, "cells": [cell]}),
        "examples/wrong/feedback.md": "Never shown.",
        "examples/wrong/a.py": repeats.WRONG,
    }
    (strategy,) = grade(PROGRAMS["searching"][1], load(**files)).strategies
    assert (strategy.name, strategy.feedback) == ("searching", "")


@pytest.mark.parametrize(
    ("files", "slow", "fast"),
    [
        (exercises.DISTINCT_FILES, exercises.DISTINCT_SLOWLY, exercises.DISTINCT),
        (exercises.REVERSE_FILES, exercises.REVERSE_SLOWLY, exercises.REVERSE),
    ],
    ids=["script", "driver"],
)
def test_other_shapes(files, slow, fast):
    assignment = files["assignment.py"].decode()
    options = assignment[assignment.index("assignment = ") :]
    found = {**files, "assignment.py": f"from tracegrade import *\n{options}".encode()}
    for name, source in {"slow": slow, "fast": fast}.items():
        found |= {f"examples/{name}/a.py": source.encode(), f"examples/{name}/feedback.md": b"So."}
    shaped = bundle_from_files("shaped", found)
    renamed = slow.replace("seen", "met").replace("before", "previous")
    assert (named(renamed, shaped), named(fast, shaped)) == (["slow"], ["fast"])


def test_examples_run_once_are_cached_and_stay_out_of_a_students_runner(monkeypatch, tmp_path):
    monkeypatch.setenv("TRACEGRADE_NO_CACHE", "")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    asked, run = [], Sandbox.run

    def listening(sandbox, request):
        asked.append((sandbox, decode_request(request).source))
        return run(sandbox, request)

    monkeypatch.setattr(Sandbox, "run", listening)
    source = PROGRAMS["hashing"][2]
    with Sandbox() as own:
        first = grade(source, load("hashing"), own)
    assert {text for sandbox, text in asked if sandbox is own} == {source}
    assert PROGRAMS["hashing"][0] in {text for _, text in asked}
    asked.clear()
    assert grade(source, load("hashing")) == first
    assert {text for _, text in asked} == {source}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_feedback_is_read_as_editors_save_it(encoding):
    text = "<!-- for me -->\r\nA café\r\nqueue.\r\n\r\nNext.\r\n"
    (folder,) = example_folders({FEEDBACK: text.encode(encoding)}, ())
    assert folder.feedback == "A café queue.\n\nNext."


def test_limits():
    many = {f"examples/searching/{n}.py": b"" for n in range(MAX_EXAMPLES + 1)}
    with pytest.raises(BundleError, match="at most 100 examples"):
        example_folders({FEEDBACK: b"So.", **many}, ())
    assert example_folders({FEEDBACK: b"So.", **many}, {"searching"}) == ()
    with pytest.raises(BundleError, match="at most 10,000 characters"):
        example_folders({FEEDBACK: b"a" * (MAX_FEEDBACK + 1)}, ())


def test_lists_and_code_in_feedback_keep_their_lines():
    text = "Try\n one:\n- a set,\n  or two\n2. a dict\n\n```py\nfor x in xs:\n  go(x)\n```\n"
    (folder,) = example_folders({FEEDBACK: text.encode()}, ())
    assert folder.feedback == "Try one:\n- a set, or two\n2. a dict\n\nfor x in xs:\n  go(x)"


def test_a_program_that_a_spec_just_misses_gets_no_other_name():
    spec = (
        "from tracegrade import inefficient, observe\n"
        "@inefficient('Exact.', inputs=[([5, 7, 9],)])\n"
        "def exact(xs):\n  observe('never')\n"
    )
    tests = {f"examples/exact/{n}.py": text for n, text in enumerate(PROGRAMS["searching"])}
    source = PROGRAMS["searching"][2]
    assert named(source, load("searching", **{"specs/exact.py": spec})) == ["searching"]
    assert named(source, load("searching", **{"specs/exact.py": spec}, **tests)) == []


@pytest.mark.parametrize(
    ("body", "is_recursive", "nesting"),
    [
        ("box = Box()\n  for x in xs: box.add(x)\n  return len(box.items)", False, {"depth 0"}),
        ("for x in xs: [*map(abs, xs)]\n  return len(set(xs))", False, {"depth 0"}),
        ("return xs and other(xs[1:]) + (xs[0] not in xs[1:]) or 0", True, set()),
    ],
    ids=["a method of the same name", "map", "through another function"],
)
def test_only_what_the_program_does_counts_as_recursion_or_a_loop(body, is_recursive, nesting):
    source = (
        "class Box:\n  def __init__(self): self.items = set()\n"
        "  def add(self, x): self.items.add(x)\n"
        f"def other(xs): return count_different(xs)\ndef count_different(xs):\n  {body}\n"
    )
    behaviour = examine(source, bundle()).behaviour
    assert (behaviour.is_recursive, behaviour.habits("nesting")) == (is_recursive, nesting)
