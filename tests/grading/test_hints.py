"""The exceptions are real ones, since their wording changes between versions of Python."""

import pytest

from tracegrade.grading.feedback.hints import answer_hint, exception_hint
from tracegrade.model.values import snapshot


@pytest.mark.parametrize(
    ("code", "hint"),
    [
        ("[].pop()", "an item left"),
        ("[1][1]", "length minus 1"),
        ("{}[1]", "`get`"),
        ("def f(): x += 1\nf()", "no value yet"),
        ("typo", "spelling"),
        ("xrange(3)", "Python 2"),
        ("{}.has_key(1)", "`key in d`"),
        ("true", "`True`"),
        ("null", "`None`"),
        ("Counter()", "`from collections import Counter`"),
        ("math.pi", "`import math`"),
        ("count += 1", "spelling"),
        ("1 % 0", "divisor"),
        ("max([])", "empty case"),
        ("[].remove(1)", "`in` first"),
        ("'a'.index('b')", "`in` first"),
        ("d = {1: 1}\nfor k in d: del d[k]", "a copy"),
        ("[].sort()[0]", "return None"),
        ("[].append[1]", "round brackets, not square"),
        ("x = [1]; x(0)", "square ones for an item"),
        ("for i in len('a'): pass", "`range(n)`"),
        ("len([].copy)", "lacks its round brackets"),
        ("for x in list: pass", "own type"),
        ("(1,) + (2)", "`(x,)`"),
        ("range([1])", "`len`"),
        ("(1, 2) < 3", "Print it"),
        ("x = [1]; x[0 / 2]", "`//`"),
        ("range(3 / 2)", "`//`"),
        ("'a'.sort()", "cannot be changed"),
        ("(1,)[0] = 2", "cannot be changed"),
        ("from bisect import *; bisect.insort([], 1)", "Put `import bisect`"),
        ("from copy import copy; copy.deepcopy([])", "Put `import copy`"),
        ("from random import *; random.randint(1, 2)", "Put `import random`"),
        ("from datetime import datetime; datetime.timedelta(1)", "`datetime` is a class here"),
        ("import bisect; bisect([], 1)", "`bisect.bisect(...)`"),
        ("import math; math(1)", "is a module"),
        ("[].copy.count(1)", "lacks its round brackets"),
    ],
)
def test_a_common_exception_gets_its_hint(code, hint):
    with pytest.raises(Exception) as raised:
        exec(code, {})
    assert hint in exception_hint(raised.typename, str(raised.value), code)


def test_an_unknown_exception_gets_none():
    assert exception_hint("ValueError", "my own words") == ""


@pytest.mark.parametrize(
    ("expected", "actual", "hint"),
    [
        ([1, 2], [2, 1], "Yours has the right items in another order."),
        ([1, 2], [2, 2], ""),
        ([1, 2], (1, 2), "The answer must be of type `list`, not `tuple`."),
        ([1], iter([1]), "The answer must be of type `list`, not `list_iterator`."),
        ([1], [].copy, "That is a function. Add round brackets to call it."),
        (1, 2.5, ""),
        (0, True, "The answer must be of type `int`, not `bool`."),
        (True, [], "Return True or False."),
        ([0] * 50, [0] * 49, "Yours has length 49 instead of 50."),
        ([0] * 50, [0] * 49 + [1], "They first differ at index 49."),
        pytest.param(10**5000, 10**5000 + 1, "Yours is too large by 1.", id="huge"),
        (10**99, 10**99 - 7, "Yours is too small by 7."),
        ([1, 10**5000], [1, 10**5001], "They first differ at index 1."),
        (set(range(50)), set(range(49)), "Yours lacks 49."),
        (dict.fromkeys(range(50)), dict.fromkeys(range(51)), "Yours should not have 50."),
        (
            dict.fromkeys(range(50)),
            dict.fromkeys(range(50)) | {49: 1},
            "They differ at the key 49.",
        ),
    ],
)
def test_a_wrong_answer_gets_its_hint(expected, actual, hint):
    assert answer_hint(snapshot(expected), snapshot(actual)) == hint
