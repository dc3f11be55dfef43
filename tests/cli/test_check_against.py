"""`check --against` points at the bundle when many programs fail in one way."""

import json
import re

import pytest

from tests import corpus
from tests.homeworks import write
from tests.shapes.exercises import DISTINCT_FILES, LINK, QUEUE, QUEUE_FILES, REVERSE, files
from tracegrade.cli import main

EVENS = "def evens(xs):\n    return [x for x in xs if x % 2 == 0]\n"
OPTIONS = """
    function="evens",
    tests=[
        ([4, 1, 2],),
        ([],),
    ],
    worst_case=lambda n, rng: ([*range(n)],),
"""


@pytest.fixture
def check(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    # Most of these tests have the same bundle, and loading it is most of their time.
    monkeypatch.delenv("TRACEGRADE_NO_CACHE")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path.parent / "check-against-cache"))

    def run(bundle, programs, *flags, status=0):
        write(tmp_path / "b", bundle)
        write(tmp_path / "class", {f"{i}.py": program for i, program in enumerate(programs)})
        assert main(["check", "b", "--against", "class", "--jobs", "1", *flags]) == status
        return capsys.readouterr().out

    return run


def warnings(output):
    return [line for line in output.splitlines() if ": warning: " in line]


def evens(option=""):
    return files(OPTIONS + option, EVENS)


@pytest.mark.parametrize(
    ("program", "line", "words"),
    [
        (EVENS.replace("in xs", "in xs[:50]"), 9, "starting at n = 64"),
        (EVENS.replace("in xs", "in deque(islice(xs, None))"), 3, "such as `deque`"),
        (EVENS.replace("in xs", "in sorted(xs, key=xs.index)[::-1]"), 3, "in another order"),
        (EVENS.replace("[x", "tuple(x").replace("0]", "0)"), 3, "in another type"),
    ],
)
def test_the_suggested_option_mends_the_class(check, program, line, words):
    programs = [EVENS, program, program, program]
    (warning,) = warnings(check(evens(), programs, "--strict", status=1))
    assert warning.startswith(f"b/assignment.py:{line}: warning: 3 of the 4 programs ")
    assert words in warning
    assert warning.endswith("One of them is class/1.py.")
    option = re.search(r"max_size=\d+|prelude='.*'|compare=.*(?=, with)", warning)[0]
    assert check(evens(option), programs, "--strict").endswith(" 4 submissions (4 correct).\n")


@pytest.mark.parametrize(
    ("program", "line", "words"),
    [
        ("def is_even(x): pass\ndef get_evens(xs): pass", 4, 'write function="get_evens"'),
        ("print(input())", 4, "script=True"),
        ("%PDF-1.7\n", 4, "3 of the 3 files are refused for one reason"),
        ("def evens(xs, n): pass", 5, "`evens(xs, n)`"),
        ("def evens(xs): return [x for x in xs if x % TWO == 0]", 3, "need `TWO`"),
        ("from course import keep\ndef evens(xs): return keep(xs)", 3, "given/course.py"),
        (EVENS.replace("0]", "0] or None"), 7, "reach the test evens([]) give None, where"),
        (EVENS.replace("if x", "if x and x"), 9, "such as evens([0, 1, 2])"),
    ],
)
def test_other_ways_to_fail_together(check, program, line, words):
    (warning,) = warnings(check(evens(), [program] * 3))
    assert warning.startswith(f"b/assignment.py:{line}: ")
    assert words in warning


def test_a_test_that_slow_programs_cannot_finish(check):
    bundle = files("function='f', tests=[(3,), (10**9,)]", "def f(n): return n")
    output = check(bundle, ["def f(n): return sum(range(n)) * 0 + n"] * 3)
    assert "3 of the 3 programs that reach the test f(1000000000) run out of fuel" in output


def test_large_inputs_of_a_second_worst_case_that_grows_in_steps(check):
    cases = "[lambda n, rng: ([1] * n,), lambda n, rng: ([2] * int(n**0.5) ** 2,)], max_size=99"
    bundle = files(f"function='evens', tests=[([2],), ([],)], worst_case={cases}", EVENS)
    output = check(bundle, [EVENS.replace("in xs", "in xs[:20]")] * 3)
    assert "fail only on large inputs of worst_case[1], starting at n = " in output


def test_a_class_with_its_own_mistakes(check):
    slips = [("==", "!="), ("return", "print"), ("in xs", "in ys"), ("in xs", "in xs[::-1]")]
    wrong = [EVENS.replace(*slip) for slip in slips]
    output = check(evens(), [*wrong, *[EVENS] * 4, "%PDF-1.7\n"], "--strict")
    assert output.endswith("b passed: 2 tests, 0 specs, 0 examples, 9 submissions (4 correct).\n")


def test_a_script(check):
    program = "input()\nprint(len(Counter(input().split())))"
    assert "prelude='from collections import Counter'" in check(DISTINCT_FILES, [program] * 3)


@pytest.mark.parametrize(
    ("right", "used", "words"),
    [("Line", "Waiting", "b/driver.py:2: "), ("serve_next", "serve", "b/driver.py:4: ")],
)
def test_a_name_that_a_driver_asks_for(check, right, used, words):
    (warning,) = warnings(check(QUEUE_FILES, [QUEUE.replace(right, used)] * 3))
    assert warning.startswith(words)
    assert f"define `{used}`, and not `{right}`" in warning


def test_a_class_of_nodes_that_only_the_reference_defines(check):
    driver = "def run(program, x): return program.reverse(program.ListNode(x)).val"
    program = "class Solution:\n    def reverse(self, head): return head"
    output = check(files("tests=[(1,), (2,)]", LINK + REVERSE, driver), [program] * 3)
    assert "need `ListNode`, and do not define it" in output


def test_a_homework_in_notebooks(check):
    parts = {"q1": evens(), "q2": files(OPTIONS.replace("evens", "pick"), f"{EVENS}pick = evens")}
    bundle = {f"{part}/{name}": data for part in parts for name, data in parts[part].items()}
    source = EVENS + EVENS.replace("evens", "choose")
    notebook = json.dumps({"nbformat": 4, "cells": [{"cell_type": "code", "source": source}]})
    output = check(bundle, [notebook] * 3)
    (warning,) = warnings(output)
    assert warning.startswith("b/q2/assignment.py:4: ") and 'function="choose"' in warning
    assert re.findall(r"^(\w+): worst_case: ", output, re.MULTILINE) == ["q1", "q2"]


def test_students_text_stays_text(check):
    output = check(evens(), ["def evens(xs): raise type('\\x1b[2J[red]', (Exception,), {})"] * 3)
    assert "raise \\x1b[2J[red]" in output
    assert "\x1b" not in output


def test_a_bundle_with_errors_is_not_tried_on_the_class(check):
    output = check(evens() | {"examples/stray/a.py": EVENS}, ["pass"] * 3, status=1)
    assert warnings(output) == []
    assert "none of the class" in output


def test_a_class_that_is_not_there(tmp_path, capsys):
    assert main(["check", str(tmp_path), "--against", str(tmp_path / "nowhere")]) == 2
    assert "There is no file or folder" in capsys.readouterr().err


@corpus.needs_corpus
def test_a_real_class_raises_no_alarm(check):
    right, wrong = ([*corpus.programs("sort_age", x).values()] for x in ("correct", "wrong"))
    bundle = {"assignment.py": (corpus.ROOT / "assignments/sort_age/assignment.py").read_bytes()}
    assert warnings(check(bundle, right[::20] + wrong[::20])) == []
