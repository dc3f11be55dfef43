"""Drafts are loaded as a teacher would load them, and must then do what was predicted."""

import ast

import pytest

from tests.teaching.drafting import (
    ASSIGNMENT,
    FILTER,
    GROWING,
    HASH,
    INDEX,
    SCAN,
    SCAN_TUPLE,
    bundle_with,
    spec,
)
from tracegrade.bundle.loading import bundle_from_files
from tracegrade.grading.grader import grade
from tracegrade.teaching.draft import DraftError, draft
from tracegrade.teaching.inbox import Examiner

CLASS = {"scan": SCAN, "tuple": SCAN_TUPLE, "filter": FILTER, "index": INDEX, "hash": HASH}

METHOD = '''\
from typing import List
class Solution:
    def distinct(self, items: List[int]) -> List[int]:
        """By a student."""
        self.kept = []
        for item in items:
            if self.kept.count(item) == 0:
                self.kept.append(item)
        return self.kept
'''
CLASHING = """\
from random import choice
import collections
START = 0
def observe(keys, item):
    for key in keys[START:]:
        if key == item:
            return True
    return choice([False])
def drafted(items):
    keys = collections.deque()
    for item in items:
        if not observe(list(keys), item):
            keys.append(item)
    return list(keys)
def Distinct(items):
    return drafted(items)
"""
POPPING = """\
def distinct(items):
    kept = []
    while items:
        kept.append(items.pop(0))
        while kept[-1] in items:
            items.remove(kept[-1])
    return kept
"""
LAMBDA = "distinct = lambda xs: [x for i, x in enumerate(xs) if x not in xs[:i]]\n"
SCRIPT = """\
import string
EMPTY = list(string.digits[:0])
if __name__ == "__main__":
    def distinct(items):
        kept = EMPTY.copy()
        for item in items:
            print(f"{ {"item": item}["item"] }")
            if item not in kept:
                kept.append(item)
        return kept
    items = input()
"""


def drafted(*sources, bundle=None, pool=None, **options):
    bundle = bundle or bundle_with()
    examine = Examiner(bundle, keep_recordings=True).examine
    examples = [examine(source.encode(), f"example{n}") for n, source in enumerate(sources)]
    others = [examine(source.encode(), name) for name, source in (pool or {}).items()]
    return draft("drafted", examples, bundle, others, **options)


def matched(made, programs):
    bundle = bundle_with(made.source)
    return tuple(name for name, source in programs.items() if grade(source, bundle).strategies)


@pytest.mark.parametrize(
    "example",
    [*CLASS.values(), METHOD, CLASHING, POPPING, LAMBDA, SCRIPT],
    ids=[*CLASS, "method", "clashing names", "popping", "lambda", "script"],
)
def test_a_loaded_draft_takes_what_was_predicted(example):
    pool = {**CLASS, "own": example}
    made = drafted(example, pool=pool)
    assert matched(made, pool) == made.taken
    assert "own" in made.taken
    assert ("hash" in made.taken) == (example == HASH)


@pytest.mark.parametrize(
    "answer",
    [
        "list(dict(zip(items, map(items.count, items))))",
        "sorted(set(items), key=items.index)",
    ],
)
def test_a_search_that_is_handed_to_a_library_call_is_observed(answer):
    example = f"def distinct(items):\n    return {answer}\n"
    made = drafted(example)
    assert 'observe_call("list.' in made.source
    assert matched(made, {"own": example, "hash": HASH}) == ("own",)


def test_examples_of_one_strategy_share_one_observation():
    made = drafted(SCAN, SCAN_TUPLE)
    assert "choice" not in made.source
    assert 'growth="n^2"' in made.source
    assert matched(made, CLASS) == ("scan", "tuple")


def test_examples_that_share_nothing_become_choices():
    made = drafted(SCAN, INDEX)
    assert "choice(" in made.source
    assert matched(made, {"scan": SCAN, "index": INDEX, "hash": HASH}) == ("scan", "index")


def test_an_efficient_example_gives_an_efficient_spec():
    made = drafted(HASH.replace("return kept", "return list(kept)"))
    assert "@efficient" in made.source
    assert matched(made, CLASS) == ("hash",)


def test_a_step_that_is_taken_once_is_not_the_key_value_however_many_examples_take_it():
    step = "    backwards = items[::-1]\n"
    by_set = HASH.replace("    kept = []\n", f"    kept = []\n{step}")
    by_dict = f"def distinct(items):\n{step}    return [*{{item: 1 for item in items}}]\n"
    bystander = f"def distinct(items):\n{step}    return list(dict.fromkeys(items))\n"
    made = drafted(by_set, by_dict)
    assert matched(made, {"own": by_set, "bystander": bystander}) == ("own",)


def test_values_of_the_bundles_other_strategies_are_avoided():
    files = {"assignment.py": ASSIGNMENT, "specs/s.py": spec(GROWING), "examples/scan/a.py": SCAN}
    bundle = bundle_from_files("distinct", {name: text.encode() for name, text in files.items()})
    made = drafted(SCAN.replace("item not in kept", "not kept.count(item)"), bundle=bundle)
    assert not made.warnings
    assert not matched(made, {"scan": SCAN})


def test_a_draft_aims_at_its_group_and_avoids_the_others():
    pool = {**CLASS, "popping": POPPING}
    assert matched(drafted(POPPING, pool=pool), pool) == ("popping",)
    made = drafted(SCAN, pool=pool)
    assert (made.taken, made.strangers) == (("scan", "tuple"), ())


def test_building_the_answer_is_not_what_makes_a_program_slow():
    # The hash solution builds the same list, and without a worst case no growth could clear it.
    files = {"assignment.py": ASSIGNMENT.replace("    worst_case", "    # worst_case").encode()}
    made = drafted(SCAN, bundle=bundle_from_files("distinct", files))
    assert "Growth does not say" in made.warnings[0]
    assert matched(made, {"scan": SCAN, "hash": HASH}) == ("scan",)


def test_a_single_function_becomes_the_spec_itself():
    made = drafted(SCAN.replace("    return", "    print('by a student')\n    return"))
    assert [s.name for s in ast.parse(made.source).body[1:]] == ["drafted"]
    assert "print" not in made.source


def test_a_parameter_may_have_the_name_of_a_builtin():
    assert not drafted(SCAN.replace("items", "input")).missed


def test_a_call_that_is_made_once_is_observed_only_if_it_costs():
    tidy = "    items = items.copy()\n    order = items and sorted(items)\n"
    made = drafted(
        f"def distinct(items):\n{tidy}    return [*dict.fromkeys(items)]", efficient=False
    )
    assert [line for _, line in made.observed] == [3]


def test_one_example_with_too_long_a_trace_does_not_spoil_the_rest():
    idling = SCAN.replace("    return", "    for n in range(30_000): pass\n    return")
    assert drafted(idling, SCAN).observed[0][0].result.file == "example1"
    with pytest.raises(DraftError, match="too long"):
        drafted(idling)


def test_only_the_needed_definitions_are_kept():
    noise = "import os\n# By a student.\ndef unused():\n    os.getcwd()\nprint(distinct([1]))\n"
    made = drafted(METHOD + noise.replace("distinct", "Solution().distinct"))
    kinds = [type(statement) for statement in ast.parse(made.source).body]
    assert kinds == [ast.ImportFrom, ast.ClassDef, ast.FunctionDef]
    assert "By a student" not in made.source


def test_drafting_runs_no_student_code_outside_the_sandbox():
    import statistics

    marking = SCAN.replace("    kept = []", "    statistics.marked = kept = []")
    made = drafted("import statistics\n" + marking)
    assert "statistics.marked" in made.source
    assert not hasattr(statistics, "marked")


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ("import os", "os"),
        ("from statistics import sys", "sys"),
        ("import statistics; statistics.sys", "sys"),
        ("import random; random._os", "_os"),
        ("import operator; operator.attrgetter", "attrgetter"),
        ("open", "open"),
        ("items.obj", "obj"),
        ("items.__class__", "__class__"),
        ("(x for x in items).gi_frame", "gi_frame"),
    ],
)
def test_code_that_could_reach_out_of_a_spec_is_not_copied(line, name):
    # The line never runs in the sandbox, so grading finds nothing wrong with it.
    example = SCAN.replace("    kept = []", f"    if items is None: {line}\n    kept = []")
    with pytest.raises(DraftError, match=f"uses {name}\\."):
        drafted(example)
    assert "is None" not in drafted(example, SCAN_TUPLE).source


@pytest.mark.parametrize(
    ("sources", "message"),
    [
        (["def distinct(items):\n    return items\n"], "example0 is incorrect"),
        ([SCAN, HASH], "not one strategy"),
        (
            ["for EMPTY in [()]: pass\n" + SCAN_TUPLE.replace("= ()", "= EMPTY")],
            "top-level statement",
        ),
    ],
)
def test_unusable_examples_are_refused(sources, message):
    with pytest.raises(DraftError, match=message):
        drafted(*sources)
