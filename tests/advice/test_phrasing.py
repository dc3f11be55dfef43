"""What the student reads: their names and numbers, the outlook, and nothing unsafe."""

from dataclasses import replace
from itertools import takewhile

import pytest

from tests.advice.advising import examined, looping, remedies, spots
from tracegrade.advice import hot_spots
from tracegrade.advice.remedies import REMEDIES

SEEN = looping("if x not in unused: unused.append(x)", before="unused = []")
PICKING = looping("s.remove(max(s))", before="s = xs[:]")


def test_it_uses_the_students_names_and_the_runs_numbers():
    (spot,) = spots("list", SEEN)
    assert spot.advice.startswith(
        "At n = 256, line 4 searched `unused` 256 times, reading about 128 items on average."
    )
    assert "small change is enough" in spot.advice


def test_nested_loops_are_both_named():
    (spot,) = spots("list", looping("for j in range(i):", " if xs[j] == x: break"))
    for words in ("`for j in range(i)` on line 4", "enumerate(xs)` on line 3", "`xs[j] == x`"):
        assert words in spot.advice


def test_a_small_change_that_is_not_enough_says_what_remains():
    first, second = spots(
        "list", looping("if x not in s:", " s.append(x + max(xs))", before="s = []")
    )
    assert (
        f"would still grow like n^2, because of `x not in s` on line {second.line}." in first.advice
    )
    assert "Together" not in first.advice
    assert "Together, these small changes are enough" in second.advice
    assert {first.cause, second.cause} == {"membership", "extreme"}


def test_one_change_on_two_lines_is_told_once():
    first, second = spots("list", looping("if x + 1 in xs: pass", "if x - 1 in xs: pass"))
    assert f"here and on line {second.line}, is enough" in first.advice
    assert second.advice.endswith(f"The advice for line {first.line} applies here too.")


def test_moving_items_is_not_overstated():
    (spot,) = spots("list", looping("s.insert(0, x)", before="s = []"))
    assert "a clock would show this only on far longer lists" in spot.advice


@pytest.mark.parametrize(
    ("forbidden", "said", "unsaid"),
    [
        ((), "Python offer", "halves"),
        (("sorted", "list.sort"), "heapq", "Python offer"),
        (("sorted", "heapq.heappop"), "halves", "heap"),
    ],
)
def test_a_forbidden_call_is_not_suggested(forbidden, said, unsaid):
    (spot,) = spots("sort", PICKING, forbidden)
    assert said in spot.advice
    assert unsaid not in spot.advice


def test_every_remedy_falls_back_to_one_that_needs_nothing():
    for remedy in REMEDIES.values():
        chain = [remedy]
        for _ in REMEDIES:
            chain.append(REMEDIES[chain[-1].otherwise])
        assert len(list(takewhile(lambda r: r.needs, chain))) < len(chain)


@pytest.mark.parametrize("name", ["n" * 5000, "d['\\x1b[2J`']"], ids=["long", "escape"])
def test_the_students_text_is_short_and_printable(name):
    (spot,) = spots(
        "list", SEEN.replace("unused", name).replace(f" {name} = ", f" d = {{}}; {name} = ")
    )
    assert spot.advice.isprintable()
    assert len(spot.advice) < 400
    assert spot.advice.count("`") % 2 == 0


def test_names_comments_layout_and_dead_code_change_no_diagnosis():
    plain = looping("if x > max(xs): pass")
    disguised = """
        def never(memo):
            memo.append(0)

        def f(memo):  # memo.pop()
            for (cache,
                 seen) in enumerate(memo):
                if False:
                    memo.append(seen)
                if seen > max(
                    memo
                ): pass
                continue
                memo.pop()
            return 0
    """
    assert remedies("list", disguised) == remedies("list", plain) == ["hoist"]


@pytest.mark.parametrize("source", ["", "x = (", "\n\n\nprint(1)"])
def test_counts_that_match_no_code_still_give_the_line_and_the_numbers(source):
    assessment, submission = examined("list", SEEN)
    (spot,) = hot_spots(assessment, replace(submission, source=source))
    assert (spot.line, spot.cause) == (4, "membership")
    assert "256 times" in spot.advice
    assert "set" not in spot.advice
