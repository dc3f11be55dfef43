"""Throttling, regrades and the clock make an upload wait, and never cost it its answer."""

import json
import time
from itertools import count

import pytest

from tests import homeworks
from tests.cloud.deployment import SLOW, anagram, without_specs
from tests.cloud.interception import REQUEST_FAULTS, RUNNER_FAULTS, Fault, refusal
from tracegrade.cloud import pacing, retrying
from tracegrade.cloud.local.server import Context
from tracegrade.cloud.queues import dead_letters, depth, redrive

THROTTLED = REQUEST_FAULTS["throttled"]


def verdicts(cloud):
    return [found.result.verdict for found in cloud.stored()]


def reasons(cloud):
    return [letter.reason for letter in dead_letters(cloud.local.clients["sqs"], cloud.stack)]


@pytest.mark.parametrize(
    ("request_name", "code"),
    [
        ("lambda.Invoke", "TooManyRequestsException"),
        ("lambda.Invoke", "EC2ThrottledException"),
        ("dynamodb.Query", "ProvisionedThroughputExceededException"),
        ("dynamodb.Query", "RequestLimitExceeded"),
        ("s3.HeadObject", "503"),
        ("s3.GetObject", "SlowDown"),
        ("sns.Publish", "KMSThrottling"),
    ],
)
def test_throttling_uses_up_no_tries(cloud, request_name, code):
    cloud.interceptor.arm(request_name, refusal(code), times=retrying.TRIES + 1)
    cloud.submit()
    cloud.drain()
    assert (verdicts(cloud), len(cloud.messages())) == (["efficient"], 1)
    assert {entry["message"] for entry in cloud.logged()[:-1]} == {"postponed"}


def test_an_upload_that_was_throttled_still_has_all_its_tries(cloud):
    cloud.interceptor.arm("lambda.Invoke", THROTTLED, times=50)  # More than SQS itself allows.
    cloud.interceptor.arm("lambda.Invoke", REQUEST_FAULTS["service error"], times=7)
    cloud.submit()
    cloud.drain()
    assert verdicts(cloud) == ["efficient"]


def test_a_grader_that_lambda_cannot_start_loses_no_upload(cloud):
    cloud.submit()
    for _ in range(3 * retrying.TRIES):
        assert cloud.local.clients["sqs"].receive_message(
            QueueUrl=cloud.stack.upload_queue, VisibilityTimeout=0
        )["Messages"]
    cloud.drain()
    assert verdicts(cloud) == ["efficient"]


def test_deliveries_that_no_grader_saw_are_not_tries(cloud, monkeypatch):
    cloud.submit()
    for _ in range(20):
        cloud.local.clients["sqs"].receive_message(
            QueueUrl=cloud.stack.upload_queue, VisibilityTimeout=0
        )
    later = time.time() + 20 * retrying.VISIBILITY_SECONDS + 1
    monkeypatch.setattr(retrying, "time", type("Clock", (), {"time": lambda: later}))
    cloud.interceptor.arm("lambda.Invoke", REQUEST_FAULTS["service error"], times=7)
    cloud.drain()
    assert verdicts(cloud) == ["efficient"]


def test_the_wait_grows_is_measured_from_the_first_message_and_ends(cloud, monkeypatch):
    cloud.submit()
    sent, delays = time.time(), []
    for waited in (0, 100, 3600, retrying.PATIENCE_SECONDS + 60):
        clock = type("Clock", (), {"time": staticmethod(lambda waited=waited: sent + waited)})
        monkeypatch.setattr(retrying, "time", clock)
        cloud.interceptor.arm("lambda.Invoke", THROTTLED)
        assert cloud.deliver() == 1
        assert waited <= cloud.grader.longest_wait < waited + 30
        delays.append(cloud.interceptor.named("sqs.SendMessage")[-1]["DelaySeconds"])
    assert 2 <= delays[0] < 25 <= delays[1] < 150 <= delays[2] <= 300
    assert reasons(cloud) == [
        "Lambda has no room for another runner. AWS answered Invoke with TooManyRequestsException."
    ]


@pytest.mark.parametrize("fault", REQUEST_FAULTS)
def test_an_upload_is_not_lost_when_its_copy_cannot_be_sent(cloud, fault):
    cloud.interceptor.arm("lambda.Invoke", THROTTLED)
    cloud.interceptor.arm("sqs.SendMessage", REQUEST_FAULTS[fault])
    cloud.submit()
    cloud.drain()
    assert (verdicts(cloud), len(cloud.messages())) == (["efficient"], 1)


def test_retries_back_off_and_the_dead_letter_says_why(cloud):
    cloud.interceptor.arm("lambda.Invoke", RUNNER_FAULTS["runner answered garbage"], times=8)
    cloud.submit()
    cloud.drain()
    asked = cloud.interceptor.named("sqs.ChangeMessageVisibility")
    assert [call["VisibilityTimeout"] for call in asked] == [5, 10, 20, 40, 80, 160, 300]
    assert reasons(cloud) == ["The runner function's answer is malformed."]


def test_a_message_is_retried_even_if_the_queue_fails_too(cloud):
    cloud.interceptor.arm("sns.Publish", REQUEST_FAULTS["service error"])
    cloud.interceptor.arm("sqs.ChangeMessageVisibility", THROTTLED)
    cloud.submit()
    cloud.drain()
    assert len(cloud.messages()) == 1


def test_an_upload_that_kills_the_grader_does_not_take_its_batch_along(cloud):
    cloud.submit(student="killer")
    cloud.submit(student="ada")

    def crash_on_the_killer(name):
        if "/killer/" in cloud.interceptor.named(name)[-1]["Key"]:
            REQUEST_FAULTS["crash"].happen(name)

    cloud.interceptor.arm("s3.GetObject", Fault(crash_on_the_killer), times=1000)
    cloud.drain()
    cloud.interceptor.armed.clear()
    assert [message["student"] for message in cloud.messages()] == ["ada"]
    assert "crashed" in reasons(cloud)[0]


def test_no_message_is_begun_that_could_time_the_batch_out(cloud, monkeypatch):
    monkeypatch.setattr(Context, "get_remaining_time_in_millis", lambda self: 149_000)
    cloud.submit()
    cloud.deliver()
    assert cloud.grader.counts == {"postponed": 1}
    monkeypatch.undo()
    cloud.drain()
    assert verdicts(cloud) == ["efficient"]


def test_the_grader_stops_before_lambda_would_kill_it(cloud, monkeypatch):
    left = iter([200_000, 50_000])
    monkeypatch.setattr(Context, "get_remaining_time_in_millis", lambda self: next(left))
    cloud.submit()
    cloud.deliver()
    assert (cloud.grader.counts, cloud.interceptor.named("lambda.Invoke")) == ({"failed": 1}, [])


@pytest.fixture
def week(cloud):
    cloud.course.push(homeworks.homework())
    cloud.drain()
    return cloud.course.submit(
        "week", "ada", "a.py", (homeworks.SORTING + homeworks.FORMULA).encode()
    )


def test_a_runner_is_waited_for_once_there_are_runs_to_lose(cloud, week):
    cloud.interceptor.arm("lambda.Invoke", THROTTLED, skip=1, times=3)
    cloud.deliver()
    assert cloud.grader.counts == {"graded": 1}


def test_time_that_went_on_waiting_for_a_runner_uses_up_no_try(cloud, week, monkeypatch):
    def left(self):
        return 200_000 if cloud.interceptor.armed else 50_000

    monkeypatch.setattr(Context, "get_remaining_time_in_millis", left)
    cloud.interceptor.arm("lambda.Invoke", THROTTLED, skip=1)
    cloud.deliver()
    assert cloud.grader.counts == {"postponed": 1}


def test_a_homework_that_would_outlast_the_grader_keeps_its_finished_parts(
    cloud, week, monkeypatch
):
    clock = count(step=pacing.ALLOWANCE_SECONDS)
    monkeypatch.setattr(pacing, "time", type("Clock", (), {"monotonic": clock.__next__}))
    cloud.drain()
    first, second = cloud.course.wait(week, timeout=0).result.parts
    assert (first.verdict, second.verdict) == ("inefficient", "rejected")
    assert "more than 200 seconds" in second.message


@pytest.fixture
def regrading(cloud):
    """Six regrades are queued."""
    for number in range(6):
        cloud.submit(SLOW, student=f"s{number}")
    cloud.drain()
    cloud.course.push(without_specs())
    cloud.drain()
    assert cloud.course.regrade("anagram") == 6


def test_a_new_upload_does_not_wait_behind_regrades(cloud, regrading):
    upload = cloud.submit(student="ada")
    assert cloud.deliver() == 1
    assert cloud.course.wait(upload, timeout=0)
    cloud.drain()
    assert len(cloud.stored()) == 13


@pytest.mark.parametrize("was_throttled", [False, True])
def test_regrades_take_no_runner_while_a_new_upload_waits(cloud, regrading, was_throttled):
    sqs, stack = cloud.local.clients["sqs"], cloud.stack
    cloud.submit(student="ada")
    if was_throttled:
        (event,) = cloud.take_events()
        sqs.send_message(QueueUrl=stack.upload_queue, MessageBody=event, DelaySeconds=900)
    cloud.local.deliver_from(stack.regrade_queue, cloud.grader)
    assert (cloud.grader.counts, cloud.grader.longest_wait) == ({"postponed": 5}, 0)
    assert (depth(sqs, stack.regrade_queue).total, depth(sqs, stack.upload_queue).total) == (6, 1)


def test_a_dead_letter_goes_back_to_the_queue_that_it_came_from(cloud, regrading):
    sqs, stack = cloud.local.clients["sqs"], cloud.stack
    cloud.submit(student="ada")
    cloud.interceptor.arm("s3.HeadObject", REQUEST_FAULTS["service error"], times=7 * 8)
    cloud.drain()
    assert redrive(sqs, stack) == 7
    assert (depth(sqs, stack.regrade_queue).total, depth(sqs, stack.upload_queue).total) == (6, 1)


def test_a_regrade_of_a_file_that_is_gone_replaces_no_mark(cloud):
    upload = cloud.submit()
    cloud.take_events()
    assert cloud.course.regrade_missing() == 1
    cloud.delete(upload)
    cloud.drain()
    assert cloud.stored() == []


def test_shared_runners_are_called_without_a_tenant(cloud):
    cloud.course.push(anagram())
    cloud.submit()
    cloud.local.deliver(cloud.new_grader(shared=True))
    (call,) = cloud.interceptor.named("lambda.Invoke")
    assert "TenantId" not in call and json.loads(call["Payload"])["request"]
    assert verdicts(cloud) == ["efficient"]
