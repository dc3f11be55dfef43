"""Extra memory: its class, its line, and what the student is told."""

from functools import cache
from textwrap import dedent, indent

import pytest

from tests.growth.samples import PROGRAMS, bundle_for
from tracegrade import Memory, Result, grade, load_bundle

NUMBERS = "[rng.randrange(1000, 9000) for _ in range(n)]"
WORD = "''.join(rng.choices('abcdefghijklmnopqrstuvwxyz', k=n))"
ROLLING = """\
a = b = 0
for x in xs:
    a, b = b, max(b, a + x)
return b
"""
TABLE = """\
best = [0, 0]
for x in xs:
    best.append(max(best[-1], best[-2] + x))
return best[-1]
"""
ROW = """\
def f(s, t):
    row = [0] * (len(t) + 1)
    for a in s:
        last, row = row, [0]
        for j, b in enumerate(t):
            row.append(last[j] + 1 if a == b else max(last[j + 1], row[j]))
    return row[-1]
"""
NODES = """\
class Node:
    def __init__(self, value, next):
        self.value, self.next = value, next
def run(program, xs):
    head = None
    for x in xs:
        head = Node(x, head)
    return program.reverse(head).value
"""
RELINKING = """\
def reverse(head):
    done = None
    while head:
        head.next, done, head = done, head, head.next
    return done
"""
ADDING = """\
def run(program, xs):
    total = program.Total()
    return [total.add(x) for x in xs]
"""
TOTAL = """\
class Total:
    sum = 0
    def add(self, x):
        self.sum += x
        return self.sum
"""


def function(body):
    return "def f(xs):\n" + indent(dedent(body), "    ")


def script(reading, body):
    return f"import sys\n{reading}\n" + body.replace("return b\n", "print(b)\n").replace(
        "return best[-1]", "print(best[-1])"
    )


ON_NUMBERS = f"tests=[([3, 1, 4, 1],)], worst_case=lambda n, rng: ({NUMBERS},)"
STREAMING = "xs = (int(input()) for _ in range(int(input())))"
BUNDLES = {
    "rob": (f"function='f', {ON_NUMBERS}", function(ROLLING), ""),
    "judged": (f"function='f', judge_memory=True, {ON_NUMBERS}", function(ROLLING), ""),
    "common": (
        f"function='f', tests=[('ab', 'b')], worst_case=lambda n, rng: ({WORD}, {WORD})",
        ROW,
        "",
    ),
    "letters": (
        f"function='f', tests=[('ab',)], worst_case=[lambda n, rng: ('a' * n,), "
        f"lambda n, rng: ({WORD},)]",
        function("return max(xs)"),
        "",
    ),
    "nodes": (f"driver='driver.py', {ON_NUMBERS}", RELINKING, NODES),
    "total": (f"driver='driver.py', {ON_NUMBERS}", TOTAL, ADDING),
    "raising": (
        f"driver='driver.py', {ON_NUMBERS}",
        "def fail(): pass\n" + function(ROLLING),
        "def run(program, xs):\n    try: program.fail()\n    except ValueError: pass\n"
        "    return program.f(xs)",
    ),
    "repeats": (
        "function='f', tests=[([1, 1],), ([1],)], "
        "worst_case=[lambda n, rng: ([0, *range(n)],), lambda n, rng: ([*range(n)],)]",
        function("seen = set()\nreturn any(x in seen or seen.add(x) for x in xs)"),
        "",
    ),
    "count": (
        "script=True, tests=['3\\n'], worst_case=lambda n, rng: str(n)",
        "print(sum(range(int(input()))))",
        "",
    ),
    "script": (
        "script=True, tests=['2\\n3\\n4\\n'], "
        f"worst_case=lambda n, rng: '\\n'.join(map(str, [n, *{NUMBERS}]))",
        script(STREAMING, ROLLING),
        "",
    ),
}
SPEC = """\
from tracegrade import efficient, observe
@efficient("One pass.")
def one_pass(xs):
    a = b = 0
    for x in xs:
        a, b = b, max(b, a + x)
        observe(b)
"""


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    @cache
    def bundle(name):
        options, solution, driver = BUNDLES[name]
        folder = tmp_path_factory.mktemp(name)
        if name == "judged":
            options += ", inputs=[([31, 47, 59, 26, 53, 58],)]"
            (folder / "specs").mkdir()
            (folder / "specs" / "one_pass.py").write_text(SPEC)
        assignment = f"assignment = Assignment(reference='solution.py', {options})"
        (folder / "assignment.py").write_text(f"from tracegrade import Assignment\n{assignment}\n")
        (folder / "solution.py").write_text(solution)
        if driver:
            (folder / "driver.py").write_text(driver)
        return load_bundle(folder)

    return lambda name, source: grade(dedent(source), bundle(name))


def recursive(before, decorator="", memo="pass", keep=""):
    return (
        f"{before}\ndef f(xs):\n    {decorator}\n    def go(i):\n        {memo}\n"
        f"        found = {keep}max(go(i + 1), xs[i] + go(i + 2)) if i < len(xs) else 0\n"
        "        return found\n    return go(0)\n"
    )


AS_GOOD = {
    "two values": ("rob", function(ROLLING), "1"),
    "a big integer": ("rob", function("big = 7 ** (50 * len(xs))\n" + ROLLING), "1"),
    "a fixed table": ("rob", function("fixed = [0] * 500\n" + ROLLING), "1"),
    "a debugging copy": ("rob", function("print(sorted(xs), [x for x in xs])\n" + ROLLING), "1"),
    "a generator": ("rob", function("xs = (x for x in xs)\n" + ROLLING), "1"),
    "a table in the input": (
        "rob",
        function("""\
            xs.append(0)
            for i in range(1, len(xs)):
                xs[i] = max(xs[i - 1], xs[i] + (xs[i - 2] if i > 1 else 0))
            return xs[-1]"""),
        "1",
    ),
    "balanced recursion": (
        "rob",
        "def halve(n): return n and halve(n // 2)\n" + function("halve(len(xs))\n" + ROLLING),
        "log n",
    ),
    "a count of letters": (
        "letters",
        "import collections as c\nf = lambda s: max(c.Counter(s))",
        "1",
    ),
    "one row": ("common", ROW, "n"),
    "the driver's nodes": ("nodes", RELINKING, "1"),
    "the driver's answers": ("total", TOTAL, "1"),
    "input read at once": (
        "script",
        script("data = sys.stdin.read().split()\nxs = list(map(int, data[1:]))", ROLLING),
        "n",
    ),
    "input put in a table": (
        "script",
        script("n = int(input())\nxs = [0] * n\nfor i in range(n): xs[i] = int(input())", ROLLING),
        "n",
    ),
    "an argument after an exception": (
        "raising",
        "def fail(): raise ValueError\n" + function(ROLLING),
        "1",
    ),
    "a set, beside a reference that stops early on one shape": (
        "repeats",
        function("return len(set(xs)) < len(xs)"),
        "n",
    ),
}


@pytest.mark.parametrize(("name", "source", "order"), AS_GOOD.values(), ids=AS_GOOD)
def test_good_memory_is_not_called_worse(graded, name, source, order):
    result = graded(name, source)
    assert (result.memory.memory_class, result.memory.worse) == (order, False)
    assert not any("memory" in note for note in result.notes)


WORSE = {
    "a table": ("rob", function(TABLE), "n", "`best` on line 2 holds 258 items"),
    "a slice": ("rob", function(ROLLING.replace("xs", "xs[:]")), "n", "line 3 builds a value"),
    "a comprehension": (
        "rob",
        function(ROLLING.replace("xs", "[x for x in xs]")),
        "n",
        "line 3 builds a value",
    ),
    "a helper's table": (
        "rob",
        function(TABLE).replace("f(", "helper(") + "def f(xs): return helper(xs)",
        "n",
        "`best` on line 2",
    ),
    "a cache": (
        "rob",
        recursive("import functools", "@functools.cache"),
        "n",
        "cache of `go` on line 4",
    ),
    "a global memo": (
        "rob",
        recursive("memo = {}", "", "if i in memo: return memo[i]", "memo[i] = "),
        "n",
        "`memo` on line 1",
    ),
    "recursion alone": (
        "rob",
        "def f(xs, i=0, a=0, b=0):\n"
        " return f(xs, i + 1, b, max(b, a + xs[i])) if xs[i:i + 1] else b",
        "n",
        "`f` on line 1 goes",
    ),
    "a grid": (
        "common",
        ROW.replace("    for a in s:\n", "    rows = []\n    for a in s:\n        rows += [row]\n"),
        "n^2",
        "`rows` on line 3",
    ),
    "only on one worst case": (
        "letters",
        function("kept = [c for c in xs if c != 'a']\nreturn max(xs)"),
        "n",
        "`kept` on line 2",
    ),
    "a stack of the driver's nodes": (
        "nodes",
        "def reverse(head):\n stack = [head]\n while head := head.next: stack.append(head)\n"
        " return stack[-1]",
        "n",
        "`stack` on line 2",
    ),
    "state between calls": (
        "total",
        "class Total:\n def __init__(self):\n  self.sums = [0]\n def add(self, x):\n"
        "  self.sums.append(self.sums[-1] + x)\n  return self.sums[-1]",
        "n",
        "`self.sums` on line 3 holds 257 items",
    ),
    "a script's table": (
        "count",
        "n = int(input())\nsums = [0]\nfor i in range(n): sums.append(sums[i] + i)\nprint(sums[n])",
        "n",
        "`sums` on line 2",
    ),
    "a method's first parameter of any name": (
        "total",
        "class Total:\n    def __init__(me): me.all, me.sum = [], 0\n    def add(me, x):\n"
        "        me.all.append(x)\n        me.sum += x\n        return me.sum",
        "n",
        "all` on line 2",
    ),
}


@pytest.mark.parametrize(("name", "source", "order", "said"), WORSE.values(), ids=WORSE)
def test_worse_memory_is_advice_that_names_its_holder(graded, name, source, order, said):
    result = graded(name, source)
    assert (result.verdict, result.memory.memory_class) == ("efficient", order)
    assert result.memory.worse
    assert said in result.notes[-1]
    assert set(result.memory.lines) <= {excerpt.line for excerpt in result.excerpts}


def test_measuring_runs_none_of_the_program(graded):
    spying = """\
        CALLS = []
        class Spying(type):
            def __hash__(cls): return len(CALLS.append(1) or ())
        class Spy(list, metaclass=Spying):
            __len__ = __iter__ = __eq__ = __getattribute__ = lambda *_: CALLS.append(1)
        SPIES = [Spy(), {1: Spy()}]
    """
    source = dedent(spying) + function(ROLLING.replace("return b", "return b + len(CALLS)"))
    assert graded("rob", source).verdict == "efficient"


def test_a_bundle_can_judge_memory_even_against_an_efficient_spec(graded):
    good, wasteful = graded("judged", function(ROLLING)), graded("judged", function(TABLE))
    assert (good.verdict, [found.name for found in good.strategies]) == ("efficient", ["one_pass"])
    assert (wasteful.verdict, wasteful.strategies, wasteful.notes) == ("inefficient", (), ())
    assert "less memory" in wasteful.message
    assert "`best` on line 2" in wasteful.message


def test_the_field_in_json(graded):
    result = graded("rob", function(TABLE))
    data = result.to_json()
    assert data["memory"] == {"class": "n", "reference_class": "1", "worse": True, "lines": [2]}
    assert Result.from_json(data) == result
    assert type(result.memory) is Memory
    del data["memory"]
    assert Result.from_json(data).memory is None
    assert graded("rob", function("return 0")).to_json()["memory"] is None


def test_no_line_is_that_of_an_unused_function():
    source = (PROGRAMS / "longest_palindrome" / "every_substring.py").read_text()
    later = "def unused():\n    pass\nprint(unused())\n"
    memory = grade(source + later, bundle_for("longest_palindrome")).memory
    assert 0 < max(memory.lines) <= source.count("\n")
