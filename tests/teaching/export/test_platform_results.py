"""From results, or faults, to what each platform is told."""

import json
import re
import signal
from dataclasses import replace

import pytest

from tests.homeworks import homework
from tests.teaching.export.platform_formats import (
    GRADESCOPE_MARKED,
    GRADESCOPE_UNMARKED,
    PRAIRIELEARN,
    valid,
)
from tracegrade import BundleError, Result, RunnerError
from tracegrade.cli.hosted_entry import as_text
from tracegrade.model.result import PassCount
from tracegrade.teaching.export.hosted.gradescope_results import gradescope_results
from tracegrade.teaching.export.hosted.manifest import json_file
from tracegrade.teaching.export.hosted.mark_sheet import write_sheet
from tracegrade.teaching.export.hosted.persisting import deadline, grade_parts
from tracegrade.teaching.export.hosted.prairielearn_results import prairielearn_results


def result(verdict, score, most=10, part="", message=None, passed=4):
    return Result(
        file="mine.py",
        verdict=verdict,
        message=message or f"About {part or 'it'}.",
        part=part,
        tests=PassCount(passed=passed, total=4),
        score=score,
        max_score=most,
    )


def told(*results, faulty=(), total=None):
    """What Gradescope and PrairieLearn get."""
    by_part = {each.part: each for each in results} | dict.fromkeys(faulty)
    sheet = write_sheet("week", by_part, as_text)
    schema = GRADESCOPE_UNMARKED if faulty else GRADESCOPE_MARKED
    return (
        valid(json_file(gradescope_results(sheet, total)), schema),
        valid(json_file(prairielearn_results(sheet)), PRAIRIELEARN),
    )


@pytest.mark.parametrize(
    ("verdict", "score", "status"),
    [
        ("efficient", 10, "passed"),
        ("inefficient", 6, "failed"),
        ("unknown", 6, "passed"),
        ("incorrect", 1.5, "failed"),
    ],
)
def test_an_exercise_has_its_marks(verdict, score, status):
    gradescope, prairielearn = told(result(verdict, score))
    (test,) = gradescope["tests"]
    assert (gradescope["score"], test["max_score"], test["status"]) == (score, 10, status)
    assert prairielearn["score"] == score / 10
    assert gradescope["output"] == prairielearn["message"]
    assert gradescope["output"].startswith(f"mine.py: {verdict}\n  About it.")


def test_a_rejected_file_costs_no_attempt_but_a_rejected_part_costs_its_marks():
    gradescope, prairielearn = told(result("rejected", 0, passed=0))
    assert gradescope["score"] == 0
    assert prairielearn["gradable"] is False
    assert "About it." in prairielearn["message"]
    _, prairielearn = told(result("rejected", 0, part="a"), result("rejected", 0, part="b"))
    assert prairielearn["gradable"] is False
    assert re.findall(r"About (\w)", prairielearn["message"]) == ["a", "b"]
    _, prairielearn = told(result("rejected", 0, 30, "a"), result("efficient", 10, part="b"))
    assert prairielearn["score"] == 0.25


@pytest.mark.parametrize("total", [1, 10, 20, 100, 7.5])
def test_full_marks_are_the_points_that_were_asked_for(total):
    gradescope, _ = told(*(result("efficient", 10, part=name) for name in "abc"), total=total)
    assert gradescope["score"] == total
    assert sum(test["max_score"] for test in gradescope["tests"]) == pytest.approx(total)
    assert f"scaled from 30 points to {total:g}" in gradescope["output"]


def test_scaling_keeps_weights_and_never_rounds_a_mistake_away():
    gradescope, _ = told(
        result("incorrect", 15, 30, "a"), result("efficient", 10, 10, "b"), total=8
    )
    assert [(test["score"], test["max_score"]) for test in gradescope["tests"]] == [(3, 6), (2, 2)]
    assert told(result("incorrect", 9.99), total=1)[0]["score"] == 0.99


def test_an_exercise_that_is_worth_nothing_goes_by_its_tests():
    gradescope, prairielearn = told(result("incorrect", 0, 0, passed=1), total=20)
    assert (gradescope["score"], prairielearn["score"]) == (5, 0.25)
    assert told(result("efficient", 0, 0))[0]["score"] == 0
    _, prairielearn = told(result("incorrect", 0, 0, "a", passed=0), result("efficient", 5, 5, "b"))
    assert prairielearn["score"] == 1


def test_a_faulty_part_leaves_no_mark_but_the_others_feedback():
    gradescope, prairielearn = told(result("efficient", 10, part="a"), faulty=["b"])
    assert "not your fault" in gradescope["output"]
    assert prairielearn["gradable"] is False
    assert "not your fault" in prairielearn["format_errors"][0]
    for text in (gradescope["output"], prairielearn["message"]):
        assert "About a." in text
        assert "Part b: not graded" in text


@pytest.mark.parametrize("verdict", ["rejected", "incorrect"])
def test_a_students_text_stays_text(verdict):
    theirs = "<img src=x> $x$ \x1b[31m \x00 \u202e \ud800"
    gradescope, prairielearn = told(replace(result(verdict, 0, message=theirs), file="\x1b[2J.py"))
    formats = re.findall(r'_format": "(\w+)"', json.dumps(gradescope))
    assert (set(formats), gradescope["output_format"]) == ({"text"}, "text")
    for text in (gradescope["output"], prairielearn.pop("message")):
        assert r"<img src=x> $x$ \x1b[31m \x00 \u202e \ud800" in text
        assert text.replace("\n", "").isprintable()
    assert "img" not in json.dumps(prairielearn)


def test_long_feedback_is_cut_to_fit():
    parts = {name: result("incorrect", 1, part=name) for name in "abcdefghijklmnopqrst"}
    sheet = write_sheet("week", parts, lambda result: "\N{SNAKE}" * 100_000)
    valid(json_file(gradescope_results(sheet)), GRADESCOPE_MARKED)
    tests = valid(json_file(prairielearn_results(sheet)), PRAIRIELEARN)["tests"]
    assert all(test["message"].endswith("because it is too long.]") for test in tests)


def grade_with(*events):
    """Each call of the grader meets the next event. Returns which parts were graded."""
    events = iter(events)

    def grade(exercise):
        event = next(events)
        if event == "time is up":
            signal.raise_signal(signal.SIGALRM)
        elif event != "works":
            raise event
        return result("efficient", 10, part=exercise.part)

    bundle = homework()
    with deadline(500):
        graded = grade_parts(bundle, grade)
    assert list(events) == []
    return {part: bool(found) for part, found in graded.items()}


def test_a_failed_sandbox_is_tried_again():
    lost = RunnerError("lost")
    assert grade_with(lost, lost, "works", "works") == {"q2": True, "q10": True}
    assert grade_with(lost, lost, lost, "works") == {"q2": False, "q10": True}


@pytest.mark.parametrize("fault", [BundleError("a mistake"), KeyError("a mistake")])
def test_any_other_fault_costs_one_part_and_staff_are_told(fault, capsys):
    assert grade_with(fault, "works") == {"q2": False, "q10": True}
    assert "a mistake" in capsys.readouterr().err


def test_nothing_is_started_once_time_is_up():
    assert grade_with("works", "time is up") == {"q2": True, "q10": False}
    assert grade_with("time is up") == {"q2": False, "q10": False}
