"""What a release stored opens whole, and its course carries on."""

import json
import zipfile

import jsonschema
import pytest
from moto.core import DEFAULT_ACCOUNT_ID
from moto.s3.models import s3_backends

from tests.compatibility.records import fields, grades, json_lines, outcome, read, without_additions
from tracegrade import Result
from tracegrade.cloud import CloudResult, result_schema


@pytest.fixture
def stored(release):
    return read(release / "course.json")


@pytest.fixture
def results(stored):
    """The JSON of the stored results, by student and then earliest first."""
    texts = [item["result_json"]["S"] for item in stored["items"] if "result_json" in item]
    return sorted(map(json.loads, texts), key=lambda result: (result["student"], result["order"]))


@pytest.fixture
def course(release, stored, local):
    """The current stack, with the release's objects and items in it."""
    buckets = {"bundles": local.stack.spec_bucket, "uploads": local.stack.course_bucket}
    for kind, bucket in buckets.items():
        for entry in stored[kind]:
            body = (release / entry["file"]).read_bytes()
            local.clients["s3"].put_object(Bucket=bucket, Key=entry["key"], Body=body)
            # Items name versions, and no request to S3 can choose one.
            newest = s3_backends[DEFAULT_ACCOUNT_ID]["aws"].get_object(bucket, entry["key"])
            newest._version_id = entry["version"]
    local.receive(local.stack.upload_queue)  # These uploads have been graded.
    for item in stored["items"]:
        local.clients["dynamodb"].put_item(TableName=local.stack.result_table, Item=item)
    return local.course("cs1")


def assert_whole(found, released):
    assert without_additions([result.to_json() for result in found], released) == released


def latest(results):
    return list({result["student"]: result for result in results}.values())


def grade_queue(local):
    grader = local.grader()
    while local.deliver(grader):
        pass


def test_local_results_open_whole(release):
    released = read(release / "results.jsonl")
    assert_whole(map(Result.from_json, released), released)


def test_messages_open_whole(stored):
    released = [message["body"] for message in stored["messages"]]
    assert_whole(map(CloudResult.from_json, released), released)


def test_results_fit_the_schema(release, results):
    validator = jsonschema.Draft202012Validator(result_schema())
    for result in [*read(release / "results.jsonl"), *results]:
        validator.validate(result)


def test_items_and_uploads_open_whole(release, stored, results, course, local, command):
    history = list(course.results("anagram", history=True))
    assert_whole(history, results)
    assert_whole(course.results("anagram"), latest(results))
    assert_whole(
        course.results("anagram", needs_review=True),
        [result for result in latest(results) if result["needs_review"]],
    )
    assert_whole([course.wait(found.upload, timeout=0) for found in history], results)
    assert {found.upload.version: course.download(found.upload) for found in history} == {
        entry["version"]: (release / entry["file"]).read_bytes() for entry in stored["uploads"]
    }
    options = ("--course", "cs1", "--local", "--port", local.port)
    printed = json_lines(command("results", "--history", "--json", *options))
    assert without_additions(printed, results) == results


def test_stored_archives_grade_uploads(release, stored, course, local):
    assert set(course.assignments()) == set(read(release / "grades.json"))
    for entry in stored["bundles"]:
        archive = release / entry["file"]
        example, expected = next(iter(grades(archive).items()))
        with zipfile.ZipFile(archive) as files:
            upload = course.submit(archive.stem, "student-1", "a.py", files.read(example))
        grade_queue(local)
        found = course.wait(upload, timeout=0)
        assert found.bundle_version == entry["version"]
        assert outcome(found.to_json()) == expected
        assert list(course.results(archive.stem, student="student-1")) == [found]


def test_a_regrade_keeps_old_results_and_sends_the_same_events(
    release, stored, results, course, local
):
    (entry,) = [entry for entry in stored["bundles"] if entry["file"] == "bundles/anagram.zip"]
    assert course.regrade("anagram", history=True) == 0
    version = local.clients["s3"].put_object(
        Bucket=local.stack.spec_bucket,
        Key=entry["key"],
        Body=(release / entry["file"]).read_bytes(),
    )["VersionId"]
    subscriber = local.subscribe(RawMessageDelivery="false")
    assert course.regrade("anagram", history=True) == len(results)
    grade_queue(local)

    history = course.results("anagram", history=True)
    assert_whole([found for found in history if found.bundle_version != version], results)
    assert [
        (found.upload.version, found.bundle_version) for found in course.results("anagram")
    ] == [(result["upload_version"], version) for result in latest(results)]

    sent = {}
    for envelope in map(json.loads, local.receive(subscriber)):
        body = json.loads(envelope["Message"])
        sent[body["upload_version"]] = body, envelope["MessageAttributes"]
    released = stored["messages"]
    assert fields([m["body"] for m in released]) <= fields([body for body, _ in sent.values()])
    for message in released:
        body, attributes = sent[message["body"]["upload_version"]]
        assert outcome(body) == outcome(message["body"])
        assert without_additions(attributes, message["attributes"]) == message["attributes"]
