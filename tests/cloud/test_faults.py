"""Whatever fails, each upload ends in one stored result and a message, or in a dead letter."""

import json
from itertools import permutations

import pytest

from tests.cloud.deployment import FAST, SLOW, WRONG, anagram, long_winded, without_specs
from tests.cloud.interception import REQUEST_FAULTS, RUNNER_FAULTS, Fault
from tracegrade import grade
from tracegrade.cloud import CloudError
from tracegrade.cloud.local.server import Context
from tracegrade.cloud.queues import redrive
from tracegrade.cloud.uploads import Upload
from tracegrade.submission import MAX_FILE_BYTES

# The requests of a cold grader for one upload, each with how many of that name come before it.
STEPS = [
    ("dynamodb.Query", 0),
    ("s3.HeadObject", 0),
    ("s3.GetObject", 0),
    ("s3.GetObject", 1),
    ("lambda.Invoke", 0),
    ("dynamodb.PutItem", 0),
    ("dynamodb.PutItem", 1),
    ("dynamodb.GetItem", 0),
    ("sns.Publish", 0),
    ("dynamodb.UpdateItem", 0),
]


def the_result(cloud, upload):
    """Checks that it is the only one, the student's latest, and what the subscriber got."""
    (found,) = cloud.stored()
    assert found.upload == upload
    assert list(cloud.course.results(upload.assignment)) == [found]
    assert cloud.messages()
    assert all(message == found.to_json() for message in cloud.messages())
    return found.result


def test_an_upload_gets_the_result_that_grading_the_file_gives(cloud):
    upload = cloud.submit(SLOW)
    cloud.drain()
    assert the_result(cloud, upload) == grade(SLOW, anagram(), file="a.py")
    assert len(cloud.messages()) == 1
    made = [request.name for request in cloud.interceptor.requests]
    assert list(dict.fromkeys(made)) == list(dict.fromkeys(name for name, _ in STEPS))


@pytest.mark.parametrize("fault", REQUEST_FAULTS)
@pytest.mark.parametrize(("request_name", "skip"), STEPS)
def test_any_step_can_fail(cloud, request_name, skip, fault):
    cloud.interceptor.arm(request_name, REQUEST_FAULTS[fault], skip=skip)
    upload = cloud.submit(SLOW)
    cloud.drain()
    assert the_result(cloud, upload) == grade(SLOW, anagram(), file="a.py")


@pytest.mark.parametrize("fault", RUNNER_FAULTS)
def test_a_failing_runner_is_retried_then_dead_lettered_and_never_a_verdict(cloud, fault):
    cloud.interceptor.arm("lambda.Invoke", RUNNER_FAULTS[fault], times=8)
    upload = cloud.submit()
    cloud.drain()
    assert (cloud.stored(), cloud.messages()) == ([], [])
    assert redrive(cloud.local.clients["sqs"], cloud.stack) == 1
    cloud.drain()
    assert the_result(cloud, upload).verdict == "efficient"


def test_a_duplicate_event_is_neither_graded_nor_published_again(cloud):
    upload = cloud.submit()
    (event,) = cloud.take_events()
    cloud.send(event, event, event)
    cloud.deliver()
    assert cloud.grader.counts == {"graded": 1, "duplicate": 2}
    assert the_result(cloud, upload).verdict == "efficient"
    assert len(cloud.messages()) == 1


def test_of_two_graders_that_race_the_first_to_store_wins(cloud):
    upload = cloud.submit()
    (event,) = cloud.take_events()
    cloud.send(event)

    def other_grader_overtakes(name):
        cloud.send(event)
        cloud.local.deliver(cloud.local.grader())

    cloud.interceptor.arm("dynamodb.PutItem", Fault(other_grader_overtakes))
    cloud.deliver()
    assert cloud.grader.counts == {"duplicate": 1}
    assert the_result(cloud, upload).verdict == "efficient"


def test_a_result_stored_before_a_crash_is_published_even_after_a_new_push(cloud):
    cloud.interceptor.arm("dynamodb.PutItem", REQUEST_FAULTS["crash"])
    cloud.submit()
    cloud.deliver()
    assert (len(cloud.stored()), cloud.messages()) == (1, [])
    pushed = cloud.course.push(without_specs())
    cloud.drain()
    assert len(cloud.stored()) == 2
    assert {m["result_id"] for m in cloud.messages()} == {r.result_id for r in cloud.stored()}
    assert [r.bundle_version for r in cloud.course.results("anagram")] == [pushed.version]


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_the_latest_result_is_that_of_the_latest_upload(cloud, order):
    uploads = [cloud.submit(WRONG), cloud.submit(SLOW, file="z.py"), cloud.submit(FAST)]
    events = cloud.take_events()
    for index in order:
        cloud.send(events[index])
        cloud.drain()
    assert [r.upload for r in cloud.course.results("anagram")] == uploads[-1:]
    assert [r.upload for r in cloud.course.results("anagram", history=True)] == uploads
    # Each was graded from its own version, not from what the key held by then.
    by_order = sorted(cloud.messages(), key=lambda message: message["order"])
    assert [m["verdict"] for m in by_order] == ["incorrect", "inefficient", "efficient"]


def test_the_sequencer_orders_uploads_of_the_same_millisecond(cloud):
    uploads = [cloud.submit() for _ in range(4)]
    events = [json.loads(event) for event in cloud.take_events()]
    for event, sequencer in zip(events, ["0A", "F0", "0100", "0A00"], strict=True):
        event["Records"][0]["eventTime"] = "2026-05-01T23:59:59.999Z"
        event["Records"][0]["s3"]["object"]["sequencer"] = sequencer
    cloud.send(*map(json.dumps, reversed(events)))
    cloud.drain()
    assert [r.upload for r in cloud.course.results("anagram", history=True)] == uploads


def test_a_poison_message_fails_alone(cloud):
    cloud.submit(student="ada")
    cloud.send("{not json")
    cloud.submit(student="bo")
    assert cloud.deliver() == 3
    assert cloud.grader.counts == {"graded": 2, "failed": 1}
    cloud.drain()
    assert cloud.dead_letters() == ["{not json"]
    assert [message["student"] for message in cloud.messages()] == ["ada", "bo"]


@pytest.mark.parametrize(
    "name", ["a b", "a+b", "100%25", "Åsa 李 العربية 🙂", "a&b=<c>?#", "é" * 95]
)
def test_any_name_survives_the_journey(cloud, name):
    upload = cloud.submit(student=name, file=f"{name}.py")
    cloud.drain()
    assert the_result(cloud, upload).verdict == "efficient"
    assert [r.upload for r in cloud.course.results("anagram", student=name)] == [upload]
    (subject,) = (call["Subject"] for call in cloud.interceptor.named("sns.Publish"))
    assert subject.isascii() and subject.isprintable() and len(subject) < 100


def test_a_deleted_upload_is_rejected(cloud):
    upload = cloud.submit()
    cloud.delete(upload)
    cloud.drain()
    result = the_result(cloud, upload)
    assert result.verdict == "rejected" and "deleted" in result.message
    assert (result.score, result.max_score) == (0, 10)


def test_an_upload_under_a_delete_marker_is_still_graded(cloud):
    upload = cloud.submit()
    cloud.local.clients["s3"].delete_object(Bucket=cloud.stack.course_bucket, Key=upload.key)
    cloud.drain()
    assert the_result(cloud, upload).verdict == "efficient"


def test_an_oversized_upload_is_rejected_without_being_read_whole(cloud):
    key = "submissions/cs1/anagram/ada/big.py"
    upload = Upload.from_key(key, cloud.put(key, FAST + b"#" * (MAX_FILE_BYTES + 999)))
    cloud.drain()
    result = the_result(cloud, upload)
    assert result.verdict == "rejected" and "too large" in result.message
    assert len(cloud.course.download(upload)) == MAX_FILE_BYTES + 1


def test_the_test_event_of_s3_is_dropped(cloud):
    cloud.send(json.dumps({"Service": "Amazon S3", "Event": "s3:TestEvent", "Bucket": "b"}))
    assert (cloud.deliver(), cloud.deliver()) == (1, 0)
    assert cloud.interceptor.requests == []


@pytest.mark.parametrize(
    "key", ["a.py", "cs1/anagram/ada/", "cs1/anagram//a.py", "cs1/anagram/bo/ada/a.py"]
)
def test_a_key_outside_the_layout_is_logged_and_dropped(cloud, key):
    cloud.put(f"submissions/{key}", FAST)
    assert (cloud.deliver(), cloud.deliver()) == (1, 0)
    (entry,) = cloud.logged()
    assert (entry["message"], entry["key"]) == ("ignored", f"submissions/{key}")
    assert cloud.stored() == []


def test_an_event_of_another_bucket_is_dropped(cloud):
    cloud.submit()
    (event,) = cloud.take_events()
    cloud.send(event.replace(cloud.stack.course_bucket, "another"))
    cloud.deliver()
    assert (cloud.grader.counts, cloud.interceptor.requests) == ({"ignored": 1}, [])


def test_an_event_without_a_version_means_the_current_one(cloud):
    upload = cloud.submit()
    event = json.loads(cloud.take_events()[0])
    del event["Records"][0]["s3"]["object"]["versionId"]
    cloud.send(json.dumps(event), json.dumps(event).replace("a.py", "never.py"))
    cloud.deliver()
    assert cloud.grader.counts == {"graded": 1, "ignored": 1}
    assert the_result(cloud, upload).verdict == "efficient"


def test_an_event_straight_from_s3_is_graded_and_its_failure_raised(cloud):
    upload = cloud.submit()
    event = json.loads(cloud.take_events()[0])
    cloud.interceptor.arm("sns.Publish", REQUEST_FAULTS["service error"])
    with pytest.raises(CloudError, match="not graded"):
        cloud.grader(event, Context())
    cloud.grader(event, Context())
    assert the_result(cloud, upload).verdict == "efficient"


def test_a_damaged_bundle_is_our_fault(cloud):
    cloud.local.clients["s3"].put_object(
        Bucket=cloud.stack.spec_bucket, Key="bundles/cs1/anagram.zip", Body=b"PK"
    )
    cloud.take_events()
    upload = cloud.submit()
    cloud.deliver()
    assert (cloud.grader.counts, cloud.stored()) == ({"failed": 1}, [])
    cloud.course.rollback("anagram")
    cloud.drain()
    assert the_result(cloud, upload).verdict == "efficient"


def test_a_result_too_large_to_store_or_send_is_shortened(cloud):
    assert len(json.dumps(grade(SLOW, long_winded()).to_json())) > 400 * 1024
    cloud.course.push(long_winded(), assignment="anagram")
    upload = cloud.submit(SLOW)
    cloud.drain()
    result = the_result(cloud, upload)
    assert (result.verdict, result.strategies[0].name) == ("inefficient", "counting")
    assert "too long" in result.notes[-1]
