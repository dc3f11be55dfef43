"""What comes in on the queue, and what the two functions send each other."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tracegrade.bundle.evaluation.worst_cases import MAX_TOTAL_BYTES
from tracegrade.cloud.errors import CloudError
from tracegrade.cloud.events import Event, read_events
from tracegrade.cloud.payloads import (
    MAX_CALLS_BYTES,
    MAX_DETAIL,
    MAX_PAYLOAD_BYTES,
    answer_call,
    encode_call,
    read_answer,
)
from tracegrade.model.exceptions import RunnerError
from tracegrade.model.protocol import MAX_REPLY_BYTES, Request, Transcript, encode_request
from tracegrade.model.shapes import Shape
from tracegrade.submission.limits import MAX_SOURCE_BYTES

ANSWER = {"format": 1, "output": "aGk=", "ending": "finished", "detail": ""}
ANYTHING = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=3), inner),
    max_leaves=4,
)


def record(name="ObjectCreated:Post", time="2026-05-01T12:00:00.5Z", **fields):
    found = {"key": "a+b%2B%C3%A9", "versionId": "v1", "sequencer": "0A"} | fields
    s3 = {"bucket": {"name": "b"}, "object": found}
    return {"eventVersion": "2.5", "eventName": name, "eventTime": time, "s3": s3}


class Echo:
    def __init__(self, detail=""):
        self.detail = detail

    def run(self, request):
        return Transcript(request, "overflow", self.detail)


def test_each_created_object_of_a_notification_is_an_event():
    body = json.dumps({"Records": [record(), record("ObjectRemoved:Delete"), record()]})
    time = "2026-05-01T12:00:00.500Z"
    event = Event(bucket="b", key="a b+é", version="v1", time=time, sequencer="0A")
    assert read_events(body) == [event, event]


def test_a_queued_regrade_of_format_1_is_still_read():
    request = {"bucket": "b", "key": "a+b", "version": "v1", "time": "2026-05-01T12:00:00.500Z"}
    (event,) = read_events(json.dumps({"format": 1, "regrade": request}))
    assert event == Event(**request, is_request=True)
    with pytest.raises(CloudError, match="Upgrade"):
        read_events(json.dumps({"format": 2, "regrade": request}))


@pytest.mark.parametrize("body", ["", "{", "[]", "{}", '{"Records": [1]}', "[" * 100_000], ids=len)
def test_any_other_message_is_an_error(body):
    with pytest.raises(CloudError):
        read_events(body)


@given(st.sampled_from(["name", "time", "key", "versionId", "sequencer"]), ANYTHING)
def test_a_damaged_notification_gives_text_or_an_error(field, value):
    try:
        events = read_events(json.dumps({"Records": [record(**{field: value})]}))
    except CloudError:
        return
    assert all(isinstance(e.key + (e.version or "") + e.time + e.sequencer, str) for e in events)


def test_the_largest_transcript_fits_lambdas_payload():
    output = b"\0" * MAX_REPLY_BYTES
    answer = answer_call(json.loads(encode_call(output)), Echo("🙂" * 10 * MAX_DETAIL))
    payload = json.dumps(answer).encode()
    assert len(payload) < MAX_PAYLOAD_BYTES < 6 * 2**20
    assert read_answer(payload) == Transcript(output, "overflow", "🙂" * MAX_DETAIL)


def test_the_largest_request_of_a_pushed_bundle_fits_lambdas_payload():
    request = Request(
        source="\x01" * MAX_SOURCE_BYTES,  # JSON spells each with six characters.
        shape=Shape("f"),
        tests=(bytes(MAX_CALLS_BYTES),),
        ladder=((1, bytes(MAX_TOTAL_BYTES)),),
    )
    assert len(encode_call(encode_request(request))) <= MAX_PAYLOAD_BYTES


def test_a_request_too_large_for_lambda_is_our_fault():
    with pytest.raises(RunnerError, match="too large"):
        encode_call(bytes(MAX_PAYLOAD_BYTES))


def test_a_runner_of_another_release_refuses():
    with pytest.raises(RunnerError, match="different releases"):
        answer_call({"format": 2, "request": ""}, Echo())


@pytest.mark.parametrize(
    "change",
    [
        {"format": 2},
        {"output": "not base64"},
        {"output": "é"},
        {"output": "AAAA" * MAX_REPLY_BYTES},
        {"output": "AAAA" * (MAX_REPLY_BYTES // 3 + 1)},
        {"ending": "efficient"},
        {"detail": "x" * (MAX_DETAIL + 1)},
    ],
)
def test_an_answer_out_of_bounds_is_refused(change):
    assert read_answer(json.dumps(ANSWER).encode()) == Transcript(b"hi")
    with pytest.raises(RunnerError):
        read_answer(json.dumps(ANSWER | change).encode())


@given(st.sampled_from(list(ANSWER)), ANYTHING)
def test_a_hostile_answer_gives_a_transcript_or_a_runner_error(field, value):
    try:
        transcript = read_answer(json.dumps(ANSWER | {field: value}).encode())
    except RunnerError:
        return
    assert (type(transcript.output), type(transcript.detail)) == (bytes, str)
    assert transcript.ending == "finished"
