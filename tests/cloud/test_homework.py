"""A homework, from its push to its stored and published results."""

from dataclasses import replace

import pytest

from tests.cloud.test_results import SAMPLE, VALIDATOR
from tests.homeworks import FILES, FORMULA, SORTING, TRIANGLE, homework
from tracegrade import grade
from tracegrade.bundle.homework import MAX_PARTS
from tracegrade.bundle.loading import bundle_from_files
from tracegrade.cloud import CloudError, CloudResult, fitness
from tracegrade.cloud.results import MAX_RESULT_BYTES, encode, fitted
from tracegrade.grading.joining import join_parts
from tracegrade.model.result import Excerpt, HotSpot, PassCount, Strategy


def test_an_upload_gets_one_result_and_is_regraded_when_a_part_is_added(empty):
    source = (SORTING + FORMULA).encode()
    empty.course.push(homework())
    upload = empty.course.submit("week", "ada", "a.py", source)
    empty.drain()
    (message,) = empty.messages()
    VALIDATOR.validate(message)
    assert (message["score"], message["max_score"]) == (20, 20)
    (stored,) = empty.course.results("week", needs_review=True)
    assert stored == CloudResult.from_json(message)
    assert stored.result == grade(source, homework(), file="a.py")

    empty.course.push(bundle_from_files("week", FILES | {"q11/assignment.py": TRIANGLE}))
    assert empty.course.regrade("week") == 1
    empty.drain()
    latest = empty.course.wait(upload, timeout=0).result
    assert [part.part for part in latest.parts] == ["q2", "q10", "q11"]


def test_a_part_that_is_too_large_for_the_runner_is_named(empty, monkeypatch):
    monkeypatch.setattr(fitness, "MAX_CALLS_BYTES", 1)
    with pytest.raises(CloudError, match="Part q2's tests"):
        empty.course.push(homework())


def test_the_schema_asks_a_part_for_its_name():
    assert not VALIDATOR.is_valid(SAMPLE.to_json() | {"parts": [SAMPLE.result.to_json()]})


@pytest.mark.parametrize(("letter", "keeps_strategies"), [("x", True), ("🙂", False)])
def test_shortening_keeps_every_part_and_its_verdict(letter, keeps_strategies):
    text, file = letter * 2000, "é" * 200
    long = replace(
        SAMPLE.result,
        file=file,
        message=text,
        tests=PassCount(passed=2, total=3),
        score=6.67,
        max_score=10,
        notes=(text,) * 3,
        strategies=(Strategy(name=text, efficient=False, feedback=text, lines=(1,)),) * 3,
        growth=replace(
            SAMPLE.result.growth, hot_spots=(HotSpot(line=1, share=1, cause=text, advice=text),) * 3
        ),
        excerpts=(Excerpt(line=1, where=text, text=text),) * 3,
    )
    whole = join_parts(
        [
            replace(long, part=f"{'é' * 90}{n}", verdict="incorrect" if n % 2 else "inefficient")
            for n in range(MAX_PARTS)
        ]
    )
    short = fitted(replace(SAMPLE, result=whole))
    assert len(encode(short)) <= MAX_RESULT_BYTES
    VALIDATOR.validate(short.to_json())
    assert [(r.file, r.part, r.verdict, r.score) for r in (short.result, *short.result.parts)] == [
        (r.file, r.part, r.verdict, r.score) for r in (whole, *whole.parts)
    ]
    assert "cut" in short.result.notes[-1]
    assert bool(short.result.parts[0].strategies) == keeps_strategies
