"""A copy keeps what is graded, and nothing that says whose it is."""

from dataclasses import replace
from functools import cache

import pytest

from tests.teaching.drafting import SCAN
from tracegrade.bundle.loading import bundle_from_files
from tracegrade.model.shapes import Shape
from tracegrade.submission import Submission, read_submission
from tracegrade.teaching.learn.anonymising import anonymous_source

DRIVER = "def run(program, method):\n    return getattr(program.Stack(), method)()"
SHAPES = {
    "function": Shape(function="distinct", arities=(1,)),
    "script": Shape(script=True),
    "driver": Shape(driver=DRIVER, asked_for=("Stack",)),
}
ASSIGNMENT = b"""\
from tracegrade import Assignment
assignment = Assignment(function="distinct", reference=lambda items: items, tests=[("top",)])
"""


@cache
def loaded():
    return bundle_from_files("task", {"assignment.py": ASSIGNMENT})


def bundle(shape):
    """Nothing is run, so one load serves for every shape."""
    return replace(loaded(), shape=SHAPES[shape])


def copy(source, file="hw.py", shape="function"):
    return anonymous_source(Submission(source), bundle(shape), file)


def test_only_the_graded_code_stays():
    source = '''\
"""Homework 1."""
import os, math
__author__ = "Ada"
def distinct(items):
    return items
def distinct(items):  # Second try.
    """Keeps the first of each."""
    kept = []
    for item in items:
        if item in kept:
            print("again", item)
        if item not in kept:
            kept.append(item)
    return kept
def distinct(items):
    pass
def other_part(n):
    return math.sqrt(n)
kept = distinct([1, 1])
while input("More? "):
    print(distinct([2]))
if __name__ == "__main__":
    assert distinct([]) == []
'''
    assert copy(source) == SCAN


def test_what_sets_the_function_up_stays():
    source = """\
import sys
sys.setrecursionlimit(5000)
TABLE = []


def fill():
    TABLE.append(1)


fill()


def distinct(items):
    return items * TABLE[0]
"""
    assert copy(source + "distinct([])\n") == source


def test_a_script_keeps_its_printing_but_no_prompt():
    source = """\
import sys
MOD = 7
def unused(): pass
n = input("Ada wants a number: ")
print(n, file=sys.stderr)
print(n)
"""
    assert copy(source, shape="script") == "n = input()\nprint(n)\n"


def test_a_class_keeps_the_methods_that_the_driver_reaches():
    used = """\
class Stack:
    def top(self):
        return self.peek()

    def peek(self):
        return 1
"""
    unused = "    def show(self):\n        self.show()\n"
    assert copy(used + unused, shape="driver") == used


@pytest.mark.parametrize(
    ("file", "header"),
    [
        ("ada_lovelace_1234_hw1.py", ""),
        ("AdaLovelace/hw.py", ""),
        ("lovelaceada_123_456_hw.ipynb", ""),
        ("hw.py", "# Author: Ada Lovelace"),
        ("hw.py", '"""\nName: Áda Lovelace\n"""'),
        ("hw.py", "# ada.lovelace@example.org"),
        ("hw.py", "__author__ = 'Ada Lovelace'"),
    ],
)
def test_the_name_is_replaced_consistently(file, header):
    source = """
class AdaBox:
    def __init__(self, lovelace):
        self.ada_items = {"by Lovelace": lovelace}
def distinct(items):
    adapter = AdaBox(lovelace=items)
    return adapter.ada_items["by Lovelace"]
"""
    text = copy(header + source, file)
    assert "adapter" in text
    assert "ada" not in text.lower().replace("adapter", "")
    assert "lovelace" not in text.lower()
    namespace = {}
    exec(text, namespace)
    assert namespace["distinct"]([4]) == [4]


def test_ordinary_and_library_names_stay():
    source = """\
import math


class Solution:
    def distinct(self, items):
        return max(items) + math.gamma(1)
"""
    assert copy(source, "class/max_gamma/distinct_solution.py") == source


@pytest.mark.parametrize(
    ("use", "expected"), [("helper.x", None), ("1", "distinct = lambda a: 1\n")]
)
def test_another_file_matters_only_if_it_is_needed(tmp_path, use, expected):
    (tmp_path / "helper.py").write_text("x = 1\n")
    source, exercise = f"import helper\ndistinct = lambda a: {use}\n", bundle("function")
    submission = read_submission(source, "hw.py", exercise.wanted, str(tmp_path))
    assert anonymous_source(submission, exercise, "hw.py") == expected


@pytest.mark.parametrize(
    "value", ["987654", "0x" + "f" * 9000, "1" + " + 1" * 2000, "(" * 500, "\0"], ids=range(5)
)
def test_no_copy_of_a_students_number_or_of_odd_code(value):
    assert copy(f"def distinct(items):\n    return {value}\n", "ada_987654.py") is None


def test_no_copy_if_a_module_has_the_name():
    assert copy("import ada_tools\ndistinct = lambda a: ada_tools.f(a)\n", "ada.py") is None


def test_a_name_from_a_star_import_stays():
    source = "from math import *\ndistinct = lambda a: gamma(a)\n"
    assert copy(source, "gamma.py") == source


def test_a_name_in_a_heading_a_log_or_an_assertion_goes():
    source = """\
# Ada Quill, on Two Pointers and the Hash Map
import logging
WHO = "Ada Quill"
def distinct(items):
    assert items, f"{WHO} was here"
    logging.debug("copied from Roe")
    ada_quill_seen, pointers, hash_map = [], 0, {}
    return ada_quill_seen, pointers, hash_map
"""
    assert copy(source) == (
        "def distinct(items):\n    assert items\n"
        "    anon1_anon2_seen, pointers, hash_map = ([], 0, {})\n"
        "    return (anon1_anon2_seen, pointers, hash_map)\n"
    )
