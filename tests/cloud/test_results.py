"""The result's JSON, its schema, and the table's items. All three are promises."""

import json
from dataclasses import replace
from pathlib import Path
from time import monotonic
from types import SimpleNamespace

import pytest
from jsonschema import Draft202012Validator

from tests.cloud.deployment import FAST, SLOW, WRONG, anagram, without_specs
from tracegrade import grade
from tracegrade.cloud import CloudError, CloudResult, Upload, course, result_schema
from tracegrade.cloud.local.access import endpoint
from tracegrade.cloud.results import MAX_RESULT_BYTES, encode, fitted
from tracegrade.cloud.table import ResultTable
from tracegrade.model.result import Excerpt, Growth, HotSpot, Result, Strategy

# Never regenerate this: tables that courses have already filled look like it.
FROZEN = json.loads((Path(__file__).parent / "items-format-1.json").read_bytes())
SAMPLE = CloudResult(
    upload=Upload(course="cs1", assignment="anagram", student="åsa", file="a b.py", version="u1"),
    bundle_version="b1",
    uploaded_at="2026-05-01T12:00:00.500Z",
    graded_at="2026-05-01T12:00:01.250Z",
    order="2026-05-01T12:00:00.500Z_0A_c0ffee00/2026-04-01T09:00:00.000Z/2026-05-01T12:00:01.250Z",
    result=Result(
        file="a b.py",
        verdict="inefficient",
        message="Correct, but slow.",
        notes=("A note.",),
        strategies=(Strategy(name="counting", efficient=False, feedback="Once.", lines=(2,)),),
        growth=Growth(
            growth_class="n^2",
            reference_class="n",
            hot_spots=(HotSpot(line=2, share=0.75, cause="str.count", advice="Tally."),),
            points=((8, 64), (16, 256)),
            reference_points=((8, 8), (16, 16)),
        ),
        excerpts=(Excerpt(line=2, where="line 2", text="    s.count(c)"),),
    ),
)


def closed(schema):
    """Consumers must accept new fields. Our own results must have none that is undescribed."""
    if not isinstance(schema, dict):
        return schema
    extra = {"additionalProperties": False} if "properties" in schema else {}
    return {key: closed(value) for key, value in schema.items()} | extra


VALIDATOR = Draft202012Validator(closed(result_schema()))


def test_the_schema_describes_real_results_of_every_verdict(cloud):
    Draft202012Validator.check_schema(result_schema())
    notebook = {"nbformat": 4, "cells": [{"cell_type": "code", "source": SLOW.decode()}]}
    for data in (FAST, SLOW, WRONG, b"def (", b"", b"\x89PNG\0", json.dumps(notebook).encode()):
        cloud.submit(data)
        VALIDATOR.validate(grade(data, anagram()).to_json())
    cloud.drain()
    files = dict(without_specs().files)
    files["assignment.py"] = files["assignment.py"].replace(b"worst_case=worst_case,", b"")
    cloud.course.push(replace(without_specs(), files=files))
    cloud.submit()
    cloud.drain()
    for message in cloud.messages():
        VALIDATOR.validate(message)
        assert CloudResult.from_json(message).to_json() == message
    verdicts = {message["verdict"] for message in cloud.messages()}
    assert verdicts == set(result_schema()["properties"]["verdict"]["enum"])


@pytest.mark.parametrize("change", [{"schema": 2}, {"verdict": "fine"}, {"lines": [0]}])
def test_the_schema_can_refuse(change):
    assert VALIDATOR.is_valid(SAMPLE.to_json())
    assert not VALIDATOR.is_valid(SAMPLE.to_json() | change)


def test_subscribers_filter_on_the_attributes(cloud):
    cloud.course.push(without_specs(), assignment="bare")
    cloud.local.course("cs2").push(anagram())
    queues = {
        student: cloud.local.subscribe(FilterPolicy=json.dumps(policy))
        for student, policy in {
            "ada": {"verdict": ["incorrect"]},
            "bo": {"needs_review": ["true"]},
            "cy": {"course": ["cs2"], "assignment": ["anagram"]},
        }.items()
    }
    cloud.submit(WRONG, "ada")
    cloud.course.submit("bare", "bo", "a.py", FAST)
    cloud.local.course("cs2").submit("anagram", "cy", "a.py", FAST)
    cloud.drain()
    for student, queue in queues.items():
        assert [json.loads(body)["student"] for body in cloud.local.receive(queue)] == [student]


@pytest.mark.parametrize(
    "change",
    [
        {"message": '"\\🙂' * 100_000},
        {"notes": ("x" * 60,) * 50_000},
        {"excerpts": SAMPLE.result.excerpts * 20_000},
    ],
)
def test_a_shortened_result_fits_and_keeps_its_identity_and_verdict(change):
    short = fitted(replace(SAMPLE, result=replace(SAMPLE.result, **change)))
    assert len(encode(short)) <= MAX_RESULT_BYTES
    assert len(json.dumps({"Message": encode(short)})) < 256 * 1024 - 8192
    assert (short.result_id, short.result.verdict) == (SAMPLE.result_id, "inefficient")
    assert short.result.growth == SAMPLE.result.growth
    VALIDATOR.validate(short.to_json())


def test_an_ordinary_result_is_not_shortened():
    assert fitted(SAMPLE) == SAMPLE


def put(cloud, items):
    for item in items:
        cloud.local.clients["dynamodb"].put_item(TableName=cloud.stack.result_table, Item=item)


def test_items_of_format_1_are_still_read(empty):
    put(empty, FROZEN)
    assert list(empty.course.results("anagram", needs_review=False)) == [SAMPLE]
    assert list(empty.course.results("anagram", student="åsa", history=True)) == [SAMPLE]
    assert empty.course.wait(SAMPLE.upload, timeout=0) == SAMPLE


def test_items_are_still_written_in_format_1(empty):
    dynamodb, name = empty.local.clients["dynamodb"], empty.stack.result_table
    table = ResultTable(dynamodb, name)
    table.add(SAMPLE)
    table.offer_as_latest(SAMPLE)
    table.mark_published(SAMPLE)
    written = sorted(dynamodb.scan(TableName=name)["Items"], key=lambda item: item["sk"]["S"])
    # The result's JSON has its own version, and may gain fields.
    assert [item | {"result_json": 0} for item in written] == [
        item | {"result_json": 0} for item in FROZEN
    ]


def test_items_and_messages_of_a_later_release_are_refused(empty):
    put(empty, [item | {"format": {"N": "2"}} for item in FROZEN])
    with pytest.raises(CloudError, match="Upgrade"):
        list(empty.course.results("anagram"))
    with pytest.raises(CloudError, match="Upgrade"):
        CloudResult.from_json(SAMPLE.to_json() | {"schema": 2})


def documented(language):
    page = (Path(__file__).parents[2] / "docs" / "results.md").read_text(encoding="utf-8")
    return page.partition(f"```{language}\n")[2].partition("```")[0]


def test_the_manuals_example_result_is_valid():
    VALIDATOR.validate(json.loads(documented("json")))


def test_the_manuals_backend_runs(server, monkeypatch, capsys):
    monkeypatch.setenv("AWS_ENDPOINT_URL", endpoint(server.port))
    server.course("cs1").push(anagram())
    # The grader does its work while the example waits.
    clock = SimpleNamespace(monotonic=monotonic, sleep=lambda _: server.deliver(server.grader()))
    monkeypatch.setattr(course, "time", clock)
    exec(documented("python"), {})
    assert capsys.readouterr().out == "incorrect\nada incorrect\n"
