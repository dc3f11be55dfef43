"""However a reference is written, its work is counted in the sandbox."""

import pytest

from tests.bundle.bundles import load
from tracegrade import grade

ASSIGNMENT = """
SECRET = [([1, 2],), ([],)]
assignment = Assignment(
    function={function!r},
    reference={reference},
    tests=SECRET,
    worst_case=lambda n, rng: (rng.sample(range(9 * n), n),),
)
"""
SLOW = "def {}(xs):\n    return sum([xs[i:][0] for i in range(len(xs))])\n"
FILES = {
    "helpers.py": b"from lib.deep import START\ndef add(xs): return sum(xs, START)\nf = 0",
    "lib/__init__.py": b"",
    "lib/deep.py": b"from .zero import *\nSTART = ZERO\ndef add(xs): return sum(xs)",
    "lib/zero.py": b"ZERO = 0",
    "zero.txt": b"0",
}
REFERENCES = {
    "named": ("def solve(xs): return sum(xs)", "solve"),
    "builtin": ("", "sum"),
    "lambda": ("", "lambda xs: sum(xs)"),
    "partial": ("from functools import partial", "partial(sum, start=0)"),
    "star import": ("from math import *\ndef f(xs): return int(fsum(xs))", "f"),
    "recursive": ("def f(xs, i=0): return xs[i] + f(xs, i + 1) if xs[i : i + 1] else 0", "f"),
    "decorated": ("def keep(f): return lambda xs: f(xs)\n@keep\ndef f(xs): return sum(xs)", "f"),
    "cached helper": (
        "import functools\n@functools.cache\ndef same(x): return x",
        "lambda xs: sum(map(same, xs))",
    ),
    "closure": ("def make(k):\n def f(xs): return sum(xs) * k\n return f", "make(1)"),
    "method": ("class Solution:\n def total(self, xs): return sum(xs)", "Solution().total"),
    "dataclass": (
        "from dataclasses import dataclass\n@dataclass\nclass Box:\n v: int = 0\n"
        "def f(xs): return Box(sum(xs)).v",
        "f",
    ),
    "table": ("N = {}\nfor k in 'z':\n N[k] = 0\ndef f(xs): return sum(xs) + N['z']", "f"),
    "filled by a call": (
        "N = []\ndef fill(): N.append(0)\nfill()\ndef f(xs): return sum(xs) + N[0]",
        "f",
    ),
    "changed by a library call": (
        "import heapq\nH = [5, 0]\nheapq.heapify(H)\ndef f(xs): return sum(xs) + H[0]",
        "f",
    ),
    "changed through a chain of calls": (
        "class T: rows = {}\nT.rows.setdefault(0, []).append(0)\n"
        "def f(xs): return sum(xs) + T.rows[0][0]",
        "f",
    ),
    "deleted together with another name": (
        "import os\nzero = 0\nhere = os.listdir()\nZ = zero\ndel zero, here\n"
        "def f(xs): return sum(xs, Z)",
        "f",
    ),
    "namesakes of its locals and attributes": (
        "import os\nfor x in 'a': real = os.listdir()\ndef f(xs): return sum(x.real for x in xs)",
        "f",
    ),
    "global": ("def f(xs):\n global t\n t = 0\n for x in xs: t += x\n return t", "f"),
    "data file": (
        "with open('zero.txt') as file:\n Z = int(file.read())\ndef f(xs): return sum(xs, Z)",
        "f",
    ),
    "helper with the students' name": (
        "def total(xs, start): return sum(xs, start)\ndef f(xs): return total(xs, 0)",
        "f",
    ),
    "self-test": ("def f(xs): return sum(xs)\nassert f([1]) == 1\nprint(f([2]))", "f"),
    "imported": ("from helpers import add", "add"),
    "imported helper": ("import helpers\ndef f(xs): return helpers.add(xs) + helpers.f", "f"),
    "import with a fallback": (
        "try:\n from .helpers import add\nexcept ImportError:\n from helpers import add",
        "lambda xs: add(xs)",
    ),
    "submodule": ("import lib.deep", "lambda xs: lib.deep.add(xs)"),
    "late import": ("def f(xs):\n from lib import deep\n return deep.add(xs)", "f"),
    "keys": ("def f(xs): return sum(keys.sequence(xs))", "f"),
    "tracegrade": ("import tracegrade as tg\ndef f(xs): return sum(tg.keys.sequence(xs))", "f"),
    "a spec": (
        "@efficient('x', inputs=[([5],)])\ndef f(xs):\n observe(xs)\n choice('a')\n return sum(xs)",
        "f",
    ),
}


def bundle_with(definitions, reference, function="total"):
    assignment = definitions + ASSIGNMENT.format(function=function, reference=reference)
    return load(assignment=assignment, **FILES)


def assert_judges_growth(bundle):
    result = grade(SLOW.format(bundle.function), bundle)
    assert (result.verdict, result.growth.reference_class) == ("inefficient", "n")


@pytest.mark.parametrize("kind", REFERENCES)
def test_a_reference_is_counted_without_the_tests(kind):
    bundle = bundle_with(*REFERENCES[kind])
    assert "SECRET" not in bundle.reference.source
    assert_judges_growth(bundle)


def test_students_may_define_a_builtin_that_the_reference_calls():
    assert_judges_growth(bundle_with("", "lambda xs: sum(xs) + 0 * max(xs, default=0)", "max"))


def test_a_library_function_that_is_written_in_python():
    assignment = """import statistics
assignment = Assignment(function="mean", reference=statistics.fmean, tests=[([1],)],
    worst_case=lambda n, rng: ([*range(n)],))"""
    result = grade("def mean(xs): return sum(xs) / len(xs)", load(assignment=assignment))
    assert (result.verdict, result.growth.reference_class) == ("efficient", "n")


def test_an_assignment_that_a_function_builds():
    assignment = """
        def build(start):
            def solve(xs):
                return sum(xs, start)
            options = dict(function="total", reference=solve, tests=[([1],)])
            return Assignment(**options, worst_case=lambda n, rng: ([*range(n)],))
        assignment = build(0)
    """
    assert_judges_growth(load(assignment=assignment))


def test_postponed_annotations():
    helper = b"from __future__ import annotations\ndef add(xs: Undefined): return sum(xs)"
    assignment = "from h import add" + ASSIGNMENT.format(function="total", reference="add")
    assert_judges_growth(load(assignment=assignment, **{"h.py": helper}))


def test_lines_lead_back_to_the_bundles_files():
    reference = bundle_with("import helpers\n\ndef f(xs):\n return helpers.add(xs)", "f").reference
    lines = [line.strip() for line in reference.source.splitlines()]
    assert reference.place(lines.index("return helpers.add(xs)") + 1) == ("assignment.py", 5)
    assert reference.place(lines.index("return sum(xs, START)") + 1) == ("helpers.py", 2)
    assert reference.place(1) == ("assignment.py", 0)


@pytest.mark.parametrize(
    "worst_case",
    ["[[*range(n)]]", "([*range(n // 8)],)", "(rng.sample(range(n), 5) + [*range(n)],)"],
)
def test_lists_as_argument_tuples_and_worst_cases_that_fail_when_tiny(worst_case):
    assignment = f"""assignment = Assignment(
        function="total", reference=lambda xs: xs[0] + sum(xs[1:]), tests=[[[1, 2]]],
        worst_case=lambda n, rng: {worst_case})"""
    assert_judges_growth(load(assignment=assignment))
