import ast

import pytest

from tracegrade.syntax.choosing import ranked
from tracegrade.syntax.stubs import is_stub

F = "def f(a, b): return a\n"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("pass", True),
        ("'Say what it does.'", True),
        ("...; return", True),
        ("raise NotImplementedError('to do')", True),
        ("print('to do'); return None", True),
        ("answer = ...; return answer", True),
        ("assert False", True),
        ("return NotImplemented", True),
        ("return True", False),
        ("return a", False),
        ("a.sort()", False),
        ("print(a)", False),
    ],
)
def test_a_stub_holds_nothing_of_the_students(body, expected):
    assert is_stub(ast.parse(f"def f(a): {body}").body[0]) is expected


@pytest.mark.parametrize(
    ("later", "counts"),
    [
        ("def f(a, b, c=1): return a", True),
        ("def f(*all): return all", True),
        ("def f(a): return a", False),
        ("def f(a, b, *, c): return a", False),
        ("f = lambda a, b, c: a", False),
        ("def _f(a, b): return a", False),
        ("class A:\n def f(self, a, b): return a", True),
        ("class A:\n def f(a, b): return a", True),
        ("class A:\n def f(self, a): return a", False),
        ("class A:\n @staticmethod\n def f(a, b, c): return a", False),
        ("class A:\n def __init__(self, x): pass\n def f(self, a, b): return a", False),
    ],
)
def test_the_last_counts_if_it_takes_the_arguments(later, counts):
    assert (ranked(ast.parse(F + later).body, "f", [2])[0].node.lineno > 1) is counts


def test_it_must_take_each_number_of_arguments():
    body = ast.parse(f"def f(a, b=1): return a\n{F}").body
    assert ranked(body, "f", [1, 2])[0].node.lineno == 1


def test_an_attempt_that_does_not_fit_is_still_the_news():
    body = ast.parse("def f(a): return a\ndef f(a, b): pass").body
    assert ranked(body, "f", [2])[0].node.lineno == 1


def test_under_a_driver_a_method_does_not_rival_an_unlike_function():
    body = ast.parse(f"{F}class Tree:\n def f(self, a): return a").body
    assert ranked(body, "f", [])[0].owner is None
