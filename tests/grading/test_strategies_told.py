"""Which of the specs that match reach a student, and with what words."""

from functools import cache
from io import StringIO

import pytest
from rich.console import Console

from tests.bundle.bundles import load
from tracegrade.cli.render import print_result
from tracegrade.grading.examining import examine
from tracegrade.grading.grader import conclude
from tracegrade.model.placeholders import is_placeholder
from tracegrade.teaching.check import check_bundle
from tracegrade.teaching.draft.spec_file import FEEDBACK

SPECS = f"""
@inefficient("Do not search for the least.")
def searching(xs):
    observe_call(min)
@inefficient("Remove the TODO, and do not sort.")
def removing(xs):
    while xs:
        xs.remove(min(xs))
        observe(xs)
@inefficient({FEEDBACK!r})
def copying(xs):
    observe(sorted(xs)[:3])
@efficient("One pass.")
def adding(xs):
    observe_call(sum)
    cover_call(sorted)
@efficient("One sort.")
def sorting(xs):
    observe_call(sorted, xs)
    cover_call(sum)
"""
ONE_LOOP = """
def least(xs):
    return min(xs)
def total(xs):
    done = []
    while xs:
        x = least(xs)
        xs.remove(x)
        done = done + [x]
    return sum(done)
"""
TWO_LOOPS = """
def total(xs):
    order, done = sorted(xs), []
    while xs:
        xs.remove(min(xs))
    for x in order:
        done = done + [x]
    return sum(done)
"""


@cache
def bundle():
    return load(SPECS, **{"examples/searching/a.py": ONE_LOOP.encode()})


@cache
def graded(program):
    return conclude(examine(program, bundle(), file="a.py"))


@pytest.mark.parametrize(
    ("program", "told", "eclipsed"),
    [
        (ONE_LOOP, ["removing"], ["searching", "copying"]),
        (TWO_LOOPS, ["removing", "copying"], ["searching"]),
        ("def total(xs):\n    xs = sorted(xs)\n    return sum(xs)", ["sorting"], ["adding"]),
    ],
    ids=["one loop and its helper", "two loops", "two full matches"],
)
def test_one_strategy_for_each_piece_of_a_program(program, told, eclipsed):
    rulings = graded(program).decision.rulings
    assert [strategy.name for strategy in graded(program).result.strategies] == told
    assert [ruling.spec.name for ruling in rulings if ruling.fate == "eclipsed"] == eclipsed


def test_check_warns_of_the_matches_that_a_student_is_spared():
    found = [f for f in check_bundle(bundle()) if f.file.startswith("examples/")]
    assert [f.severity for f in found] == ["warning", "warning"]
    assert "searching and removing overlap" in found[0].message
    assert "searching and copying overlap" in found[1].message
    assert "not told of searching" in found[0].message


def test_a_placeholder_is_left_out_of_the_result():
    result = graded(TWO_LOOPS).result
    assert [(s.feedback, s.lines) for s in result.strategies] == [
        ("Remove the TODO, and do not sort.", (5,)),
        ("", (7,)),
    ]
    print_result(result, Console(file=(out := StringIO())))
    assert "Strategy: copying\n    line 7 | done = done + [x]\n\n  Marks" in out.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        FEEDBACK,
        "TODO",
        " \n",
        "todo: why",
        "TODO - why",
        "# TODO\n\nWhy?",
        "<!-- TODO -->",
        "**TODO**: a",
    ],
)
def test_a_placeholder(text):
    assert is_placeholder(text)


@pytest.mark.parametrize(
    "text",
    [
        "Good. TODO: try a set.",
        "TODO comments remain.",
        "`TODO`: remove it.",
        "Todo-lists grow.",
        "Todos.",
    ],
)
def test_feedback_that_mentions_the_word(text):
    assert not is_placeholder(text)
