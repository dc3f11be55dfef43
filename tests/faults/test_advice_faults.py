"""Advice that was once wrong for the program, and other programs of each kind."""

from functools import cache
from pathlib import Path

import pytest

from tests.advice.advising import looping, remedies, slowdowns, spots
from tracegrade import grade, load_bundle

FAULTS = Path(__file__).parent / "programs" / "growth"


@cache
def graded(fault):
    folder = FAULTS / f"advice-{fault}"
    result = grade((folder / "program.py").read_bytes(), load_bundle(folder))
    assert result.verdict == "inefficient"
    return result.growth.hot_spots


def test_no_tally_when_each_count_reads_a_different_string():
    found = graded("assumes-same-sequence")
    assert "counting" not in {spot.cause for spot in found}
    assert "a different value each time" in found[0].advice
    assert not any("dict" in spot.advice or "Counter" in spot.advice for spot in found)


@pytest.mark.parametrize(
    ("body", "remedy"),
    [
        ("n = (xs + x).count('a')", "different values"),
        ("n = rows[i % 2].count(x)", "different values"),
        ("n = xs.count(xs[i : i + 3])", "equal pieces"),
        ("n = xs[:i].count(x)", "tally kept up"),
        ("n = xs.count(x)", "tally once"),
    ],
)
def test_a_tally_is_suggested_only_where_it_would_answer(body, remedy):
    source = looping(body, "if n < 0: break", before="rows = xs, xs[1:]")
    assert remedies("text", source) == [remedy]


def test_the_recursion_is_blamed_before_the_builtin_inside_it():
    first, second = graded("blames-builtin-in-exponential")
    assert (first.line, first.cause, second.line) == (7, "every combination", 8)
    assert "the recursion on line 7" in second.advice


def test_a_loop_over_every_order_is_blamed_before_what_is_inside_it():
    source = looping(
        "if sorted(p) == sum(p): break",
        before="from itertools import permutations",
        over="for p in permutations(xs)",
    )
    assert (spots("list", source)[0].line, remedies("list", source)[0]) == (3, "smaller cases")


def test_a_program_with_a_memo_is_not_told_to_add_one():
    (spot,) = graded("memoise-when-memoised")
    assert (spot.line, spot.cause) == (7, "nested loops")
    assert "You already keep a record" in spot.advice


RECURSION = """
from functools import cache
def f(n):
    memo, count = {{}}, [0]
    {decorator}
    def go(k):
        if k < 2: return 1
        {body}
    return go(n) % 7
"""
TWICE = "go(k - 1) + go(k - 2)"


@pytest.mark.parametrize(
    ("decorator", "body", "cause", "remedy"),
    [
        ("", f"return {TWICE}", "repeated calls", "remember"),
        ("", f"count[0] += 1; return {TWICE}", "repeated calls", "return and remember"),
        ("@cache", "return max(go(j) for j in range(k))", "nested loops", "fewer choices"),
        ("", f"return memo[k] if k in memo else {TWICE}", "leaky memo", "check the memo"),
        ("", f"memo[k] = memo.get(k) or 0 * ({TWICE}); return 0", "leaky memo", "check the memo"),
    ],
)
def test_remembering_is_suggested_only_where_it_is_missing(decorator, body, cause, remedy):
    first, *_ = slowdowns("number", RECURSION.format(decorator=decorator, body=body))
    assert (first.reading.cause, first.reading.remedy) == (cause, remedy)


def test_the_inner_loop_is_blamed_where_mending_the_slice_would_not_do():
    loop, piece = graded("slice-is-not-the-fix")
    assert (loop.line, loop.cause, piece.line) == (4, "nested loops", 5)
    assert "would not be enough, because the loop on line 4" in piece.advice
    assert "index" not in loop.advice + piece.advice


def test_the_inner_loop_is_blamed_where_mending_the_sum_would_not_do():
    loop, total = slowdowns("list", looping("for j in range(i):", " if sum(xs[j:i]) < 0: break"))
    assert (loop.line, total.line, total.because_of) == (4, 5, 4)
    assert total.outlook.order.growth_class == "n^2"


def test_the_slice_is_blamed_where_mending_it_would_do():
    (spot,) = spots("list", looping("s = s[1:]", before="s = xs"))
    assert (spot.line, spot.cause) == (4, "slicing")
    assert "small change is enough" in spot.advice


@pytest.mark.parametrize(
    ("body", "cause", "words"),
    [
        ("xs[i] = max(table); table[0] = i", "extreme", "reading about 5,000 items on average"),
        ("for k in range(300): table[k] += x", "fixed work", "even when the input is tiny"),
    ],
)
def test_a_huge_constant_gets_its_line_and_no_promise_about_growth(body, cause, words):
    spot, *_ = spots("list", looping(body, before="table = [0] * 5000"))
    assert (spot.line, spot.cause) == (4, cause)
    assert words in spot.advice
    assert "reference" not in spot.advice
