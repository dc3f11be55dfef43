import ast

import pytest

from tracegrade.guest.program.top_level import classify, pruned
from tracegrade.syntax.hoisting import hoisted

FUNCTION = "def f(x): return TABLE[x]\n"
GUARD = "if __name__ == '__main__':\n"


@pytest.mark.parametrize(
    ("statement", "purpose"),
    [
        ("TABLE = {}", "needed"),
        ("for i in range(9): TABLE[i] = i", "needed"),
        ("TABLE.update(a=1)", "needed"),
        ("print(TABLE)", "demo"),
        ("assert f(1)", "demo"),
        ("answer = f(1)", "demo"),
        ("name = input()", "other"),
    ],
)
def test_a_statement_is_needed_only_if_the_function_depends_on_it(statement, purpose):
    assert classify(ast.parse(FUNCTION + statement).body, "f")[-1].purpose == purpose


CACHED = "@cache\ndef f(x): return f(x - 1)\n"
WARMING = "for n in range(9): f(n)"


@pytest.mark.parametrize(
    ("source", "purpose"),
    [
        (f"{FUNCTION}TABLE = [i for i in range(9)]\n{WARMING}", "needed"),
        (f"def f(x, memo={{}}): return memo[x]\n{WARMING}", "needed"),
        (f"{CACHED}{WARMING}", "needed"),
        (f"{CACHED}n = 0\nwhile n < 9:\n  _ = f(n)\n  n += 3", "needed"),
        (f"{CACHED}[f(n) for n in range(9)]", "needed"),
        (f"{CACHED}def warm():\n  {WARMING}\nwarm()", "needed"),
        ("class S:\n  memo = {}\n  def f(self, x): ...\nfor n in range(9): S().f(n)", "needed"),
        (f"def f(x): return x % M\nM = 7\n{WARMING}", "demo"),
        (f"{CACHED}f(9)", "demo"),
        (f"{CACHED}for n in range(9): print(f(n))", "demo"),
        (f"{CACHED}for n in range(9): shown.append(f(n))", "demo"),
        (f"{CACHED}for n in range(9):\n  f(n)\n  print(clock())", "demo"),
    ],
)
def test_a_silent_loop_of_calls_is_needed_if_there_is_a_memo_to_warm(source, purpose):
    assert classify(ast.parse(source).body, "f")[-1].purpose == purpose


def test_a_call_that_fills_a_global_is_needed():
    source = FUNCTION + "def fill():\n    global TABLE\n    TABLE = {}\nfill()"
    assert classify(ast.parse(source).body, "f")[-1].purpose == "needed"


@pytest.mark.parametrize(
    ("source", "lines"),
    [
        (f"{FUNCTION}{GUARD}  TABLE = 1\n  f(1)", [1, 3, 4]),
        (f"{FUNCTION}TABLE = 1\n{GUARD}  TABLE = 2", [1, 2, 3]),
        (f"{FUNCTION}{GUARD}  x = 1", [1, 2]),
        (f"while input():\n  import re\n  {FUNCTION}", [2, 3, 1]),
        (f"{FUNCTION}if False:\n  {FUNCTION}", [1, 2]),
        (f"def main():\n  {FUNCTION}", [1]),
        (f"{GUARD}  class A:\n    {FUNCTION}  x = 1", [2, 4]),
    ],
)
def test_a_block_is_opened_only_for_what_the_function_lacks(source, lines):
    assert [node.lineno for node in hoisted(ast.parse(source).body, "f")] == lines


@pytest.mark.parametrize(
    ("rest", "kept"),
    [
        (FUNCTION, False),
        (FUNCTION + "other()", True),
        (FUNCTION + "globals()['oth' + 'er']", True),
        ("def misnamed(x): pass", True),
    ],
)
def test_a_function_is_left_out_only_if_nothing_can_call_it(rest, kept):
    source = f"def other(): pass\n{rest}"
    assert (pruned(ast.parse(source).body, source, "f")[0].lineno == 1) is kept
