"""Advice claims no more than the run and the syntax tree have shown."""

import pytest

from tests.advice.advising import looping, remedies, spots

ROUNDS = "for i in range(xs)"
FENWICK = looping("k, t = i, 0", "while k > 0:", " t += xs[k]", " k -= k & -k")
TABLE = looping(
    "if i < 2: t[i] = 1",
    "else: t[i] = min(t[j] + 1 for j in range(i))",
    before="t = {}",
)
SUBSTRINGS = """
    def occurs(text, piece):
        text = text[1:]
        return text.count(piece)
    def f(xs):
        return [occurs(xs, xs[i : i + 3]) for i in range(len(xs))]
"""


def advice(problem, source):
    return " ".join(spot.advice for spot in spots(problem, source))


@pytest.mark.parametrize(
    ("problem", "source", "remedy"),
    [
        (
            "number",
            looping("factorial(i)", before="from math import factorial", over=ROUNDS),
            "products",
        ),
        (
            "number",
            looping(
                "p, k = 1.0, k + 1",
                "for j in range(k): p *= j",
                before="k = 0",
                over="for _ in range(xs)",
            ),
            "total again",
        ),
        ("list", FENWICK, "short passes"),
        ("list", TABLE, "best again"),
        (
            "list",
            looping("if k < x: xs = xs[:i] + [k] + xs[i:]", before="k = -1"),
            "stop when placed",
        ),
    ],
    ids=["factorial", "product", "logarithmic", "table", "goes on"],
)
def test_a_lookalike_gets_its_own_remedy_and_no_verdict_on_its_size(problem, source, remedy):
    assert remedies(problem, source)[0] == remedy
    assert "your program is fast enough on these inputs" in advice(problem, source)


def test_pieces_of_text_are_not_tallied():
    assert not any(remedy.startswith("tally") for remedy in remedies("text", SUBSTRINGS))


def test_a_value_that_is_built_anew_is_not_said_to_stay_the_same():
    said = advice("list", looping("xs = xs[::-1]"))
    assert "whole new value" in said
    assert "same" not in said


def test_a_value_is_constant_only_in_the_loop_that_is_named():
    source = looping("for y in xs[:9] + xs[9:i]:", " if y > max(xs[: i + 1]): pass")
    source = source.replace("enumerate(xs)", "enumerate(xs[-3:], len(xs) - 3)")
    assert "changes during `for y in xs[:9] + xs[9:i]` on line 4" in advice("list", source)


def test_one_large_call_is_not_averaged_with_tiny_ones():
    said = advice("list", "def f(xs): return [sorted(ys) for ys in ([1], [2], [3], [4], xs)]")
    assert "5 times" in said
    assert "steps in all" in said


def test_a_branch_that_never_ran_is_pointed_out():
    lines = ["if x >= 0: max(xs)", "else:", " for y in xs: pass"]
    assert advice("list", looping(*lines)).endswith(
        "on these inputs. Other inputs may reach line 6: check it too."
    )
    assert "Other inputs" not in advice("list", looping(lines[0]))


def test_a_wrapped_statement_is_one_hot_spot():
    (spot,) = spots("list", looping("if (x > max(xs) or", "  x + 1 in xs): pass"))
    assert spot.share > 0.9
    assert "`max(xs)`" in spot.advice
    assert "searched `xs`" in spot.advice


def test_a_copy_on_another_line_is_not_mended_with_its_reader():
    said = advice("list", looping("rest = xs[i:]", "if -1 in rest: pass"))
    assert "fast enough" not in said
    assert "is enough" not in said


def test_a_copy_is_blamed_where_its_loop_stops_at_once():
    source = looping("for y in xs[i:]:", " if y >= 0: break")
    assert [spot.cause for spot in spots("list", source)] == ["slicing"]


def test_a_sort_whose_whole_order_is_read_is_not_said_to_serve_its_ends():
    source = "def f(xs):\n    xs.sort()\n    return xs[0], list(enumerate(xs))"
    assert remedies("list", source) == ["no order"]


def test_the_loop_that_made_too_many_items_comes_before_their_sort():
    source = looping("for y in xs: out.append(x - y)", before="out = []").replace(
        "return 0", "out.sort(); return 0"
    )
    assert [spot.cause for spot in spots("list", source)] == ["nested loops", "sorting"]


def test_a_test_that_is_given_to_filter_is_not_blamed_for_its_calls():
    source = looping("list(filter(lambda y: y != x, xs))")
    assert "a function was called" not in advice("list", source)


def test_a_key_is_counted_under_its_own_name():
    source = looping("max(xs[:i], xs[i:], key=sum)")
    assert "ran `max(" not in advice("list", source)


def test_only_the_steepest_parts_are_said_to_keep_the_order():
    source = looping(
        "xs.count(x)",
        "max(xs)",
        "heappush(heap, x)",
        before="from heapq import heappush; heap = []",
    )
    assert "heappush" not in advice("list", source)
