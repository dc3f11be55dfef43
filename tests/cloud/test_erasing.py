"""What is erased is gone, stays gone, and takes nobody else's data along."""

import json
from datetime import datetime, timedelta

import pytest
from botocore.exceptions import ClientError

from tests.cloud.deployment import FAST, SLOW, WRONG, anagram, without_specs
from tests.cloud.interception import REQUEST_FAULTS, RUNNER_FAULTS, Fault
from tracegrade.cloud import CloudError, erasing
from tracegrade.cloud.erasing import Holdings, erase, expire

NAME = "Zoë + 李"


def erase_them(cloud, clients=None):
    return erase(cloud.stack, clients or cloud.local.clients, "cs1", NAME)


def keys(cloud):
    found = cloud.local.clients["s3"].list_object_versions(Bucket=cloud.stack.course_bucket)
    return sorted(v["Key"] for kind in ("Versions", "DeleteMarkers") for v in found.get(kind, ()))


def assert_no_trace(cloud):
    assert NAME not in json.dumps([keys(cloud), cloud.items()], ensure_ascii=False)


def test_every_version_result_and_dead_letter_goes(cloud):
    for data in (WRONG, SLOW):
        upload = cloud.submit(data, NAME)
    cloud.local.clients["s3"].delete_object(Bucket=cloud.stack.course_bucket, Key=upload.key)
    cloud.course.submit("mistyped", NAME, "a.py", FAST)
    cloud.put(f"submissions/cs1/anagram/{NAME}/folder/a.py", FAST)
    cloud.drain()
    cloud.course.push(without_specs())
    cloud.course.regrade("anagram")
    cloud.drain()
    cloud.interceptor.arm("lambda.Invoke", RUNNER_FAULTS["runner timed out"], times=8)
    cloud.submit(student=NAME, file="dead.py")
    cloud.send("poison")
    cloud.drain()

    assert erase_them(cloud) == Holdings(files=5, results=4)
    assert_no_trace(cloud)
    assert cloud.dead_letters() == ["poison"]


def test_others_keep_their_data(cloud):
    cloud.local.course("cs10").push(anagram())
    cloud.local.course("cs10").submit("anagram", NAME, "a.py", FAST)
    cloud.submit(student=f"{NAME} 2")
    cloud.submit(student="ada", file=NAME)
    cloud.course.submit(NAME, "ada", "a.py", FAST)
    cloud.drain()
    before = keys(cloud), cloud.stored()
    assert erase_them(cloud) == Holdings(0, 0)
    assert (keys(cloud), cloud.stored()) == before
    with pytest.raises(CloudError, match="name of the student"):
        erase(cloud.stack, cloud.local.clients, "cs1", "")


def test_no_queued_event_brings_them_back_and_they_can_return(cloud):
    cloud.submit(student=NAME)
    (graded,) = cloud.take_events()
    cloud.send(graded)
    cloud.drain()
    cloud.course.push(without_specs())
    cloud.course.regrade("anagram")
    cloud.submit(student=NAME)
    cloud.course.submit("mistyped", NAME, "a.py", FAST)
    cloud.send(graded)
    erase_them(cloud)
    logged = len(cloud.logged())
    cloud.drain()
    assert_no_trace(cloud)
    assert len(cloud.messages()) == 1
    assert NAME not in json.dumps(cloud.logged()[logged:], ensure_ascii=False)

    again = cloud.submit(student=NAME)
    cloud.send(graded)
    cloud.drain()
    assert [found.upload for found in cloud.course.results("anagram")] == [again]


@pytest.mark.parametrize(
    ("request_name", "skip", "then"),
    [
        ("s3.GetObject", 0, None),
        ("lambda.Invoke", 0, None),
        ("dynamodb.PutItem", 1, None),
        ("dynamodb.PutItem", 1, "dynamodb.GetItem"),
        ("lambda.Invoke", 0, "dynamodb.PutItem"),
        ("dynamodb.GetItem", 0, None),
        ("dynamodb.UpdateItem", 0, None),
    ],
)
def test_a_grader_that_is_at_work_leaves_nothing_even_if_it_crashes(
    cloud, request_name, skip, then
):
    cloud.submit(student=NAME)
    cloud.interceptor.arm(request_name, Fault(lambda _: erase_them(cloud) and None), skip=skip)
    if then:
        cloud.interceptor.arm(then, REQUEST_FAULTS["crash"])
    cloud.drain()
    assert_no_trace(cloud)
    assert len(cloud.messages()) == (request_name == "dynamodb.UpdateItem")


@pytest.mark.parametrize("request_name", ["s3.DeleteObjects", "dynamodb.DeleteItem"])
def test_an_erasure_that_fails_is_finished_by_the_next(cloud, request_name):
    cloud.submit(student=NAME)
    cloud.drain()
    cloud.interceptor.arm(request_name, REQUEST_FAULTS["service error"])
    with pytest.raises(ClientError):
        erase_them(cloud, cloud.interceptor.clients)
    erase_them(cloud)
    assert_no_trace(cloud)


def test_an_upload_that_comes_during_an_erasure_goes_too(cloud):
    def upload(_):
        cloud.submit(student=NAME)
        cloud.drain()

    upload(None)
    cloud.interceptor.arm("s3.DeleteObjects", Fault(upload))
    assert erase_them(cloud, cloud.interceptor.clients) == Holdings(2, 2)
    assert_no_trace(cloud)

    upload(None)
    cloud.interceptor.arm("s3.DeleteObjects", Fault(upload), times=3)
    with pytest.raises(CloudError, match="still uploading"):
        erase_them(cloud, cloud.interceptor.clients)


def test_a_file_that_s3_refuses_to_delete_is_reported(cloud):
    cloud.submit(student=NAME)
    cloud.interceptor.arm(
        "s3.DeleteObjects", Fault(lambda _: {"Errors": [{"Code": "AccessDenied"}]})
    )
    with pytest.raises(CloudError, match="AccessDenied"):
        erase_them(cloud, cloud.interceptor.clients)


def test_retention_deletes_old_uploads_with_all_their_results(cloud):
    old = [cloud.submit(student="ada"), cloud.submit(student=NAME)]
    old.append(cloud.course.submit("mistyped", NAME, "a.py", FAST))
    new = cloud.submit(SLOW, student="ada")
    mistyped = cloud.course.submit("mistyped", "ada", "a.py", FAST)
    cloud.take_events()
    for upload in old:
        cloud.backdate(upload, timedelta(days=30, minutes=1))
    cloud.backdate(new, timedelta(days=29, hours=23))
    cloud.course.regrade_missing()
    cloud.drain()
    cloud.course.push(without_specs())
    cloud.course.regrade("anagram", history=True)
    cloud.drain()

    assert expire(cloud.stack, cloud.local.clients, 30) == Holdings(files=3, results=5)
    assert_no_trace(cloud)
    assert {found.upload for found in cloud.stored()} == {new, mistyped}
    assert [found.upload for found in cloud.course.results("anagram")] == [new]
    assert (cloud.course.download(new), cloud.course.regrade_missing()) == (SLOW, 0)


def test_retention_keeps_bundles_and_refuses_a_period_of_nothing(cloud, monkeypatch):
    cloud.submit()
    cloud.drain()
    with pytest.raises(CloudError, match="at least one day"):
        expire(cloud.stack, cloud.local.clients, 0)
    next_year = type("Later", (), {"now": lambda zone: datetime.now(zone) + timedelta(days=365)})
    monkeypatch.setattr(erasing, "datetime", next_year)
    assert expire(cloud.stack, cloud.local.clients, 1) == Holdings(1, 1)
    assert (cloud.items(), cloud.course.assignments()) == ([], ["anagram"])
