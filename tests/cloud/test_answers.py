"""An upload is answered although its assignment is unknown, or its event is lost."""

import jsonschema
import pytest

from tests.cloud.deployment import FAST, SLOW, WRONG, anagram, without_specs
from tests.cloud.interception import REQUEST_FAULTS, Fault
from tracegrade.bundle.archive import pack
from tracegrade.cloud import Upload, result_schema
from tracegrade.cloud.verdicts import no_such_assignment


def latest(cloud, assignment="anagram"):
    return [(r.upload, r.result.verdict) for r in cloud.course.results(assignment)]


def test_an_upload_to_an_unknown_assignment_is_told_the_real_ones(cloud):
    cloud.course.push(anagram(), assignment="a-first")
    cloud.local.course("cs2").push(anagram(), assignment="secret")
    upload = cloud.course.submit("Anagarm", "ada", "a.py", FAST)
    cloud.drain()
    found = cloud.course.wait(upload, timeout=0)
    assert (found.result.verdict, found.bundle_version) == ("rejected", "none")
    assert "no assignment 'Anagarm'. It has: anagram, a-first. " in found.result.message
    assert cloud.messages() == [found.to_json()]
    jsonschema.validate(found.to_json(), result_schema())
    assert cloud.course.assignments(student="ada") == ["Anagarm"]
    assert cloud.course.regrade_missing() == 0


def test_a_long_list_of_assignments_is_cut():
    upload = Upload.from_key("submissions/cs1/week-99x/ada/a.py", "v")
    message = no_such_assignment(upload, [f"week-{n}" for n in range(100)]).message
    assert "It has: week-99, " in message and ", and 60 more." in message


def test_a_push_supersedes_the_rejections_and_keeps_the_order_of_the_uploads(empty):
    uploads = [empty.submit(WRONG), empty.submit(SLOW)]
    assert empty.course.upload_form("anagram", "ada", "a.py").fields
    empty.drain()
    assert latest(empty) == [(uploads[1], "rejected")]
    assert "no assignments yet" in empty.messages()[0]["message"]
    # As an earlier release pushes: it only puts the object.
    empty.local.clients["s3"].put_object(
        Bucket=empty.stack.spec_bucket, Key="bundles/cs1/anagram.zip", Body=pack(anagram())
    )
    empty.drain()
    assert latest(empty) == [(uploads[1], "inefficient")]
    by_order = sorted(empty.messages(), key=lambda message: message["order"])
    assert [m["verdict"] for m in by_order] == ["rejected", "rejected", "incorrect", "inefficient"]


def test_a_push_while_the_rejection_is_being_written_supersedes_it(empty):
    upload = empty.submit()

    def push_and_grade(name):
        empty.course.push(anagram())
        while empty.local.deliver(empty.local.grader()):
            pass

    empty.interceptor.arm("dynamodb.PutItem", Fault(push_and_grade))
    empty.drain()
    assert latest(empty) == [(upload, "efficient")]
    assert empty.course.wait(upload, timeout=0).result.verdict == "efficient"


@pytest.mark.parametrize("regrade", ["regrade", "regrade_missing"])
def test_a_regrade_supersedes_a_rejection_if_the_pushs_event_is_lost(empty, regrade):
    upload = empty.submit()
    empty.drain()
    empty.course.push(anagram())
    empty.take_events()
    assert getattr(empty.course, regrade)("anagram") == 1
    empty.drain()
    assert latest(empty) == [(upload, "efficient")]


def test_a_later_push_queues_nothing(cloud):
    cloud.submit()
    cloud.take_events()
    cloud.course.push(without_specs())
    assert (cloud.deliver(), cloud.deliver()) == (1, 0)


def test_a_deleted_bundle_replaces_no_result_and_can_be_pushed_again(cloud):
    graded = cloud.submit()
    (event,) = cloud.take_events()
    cloud.send(event)
    cloud.drain()
    s3 = cloud.local.clients["s3"]
    s3.delete_object(Bucket=cloud.stack.spec_bucket, Key="bundles/cs1/anagram.zip")
    cloud.send(event)
    late = cloud.submit(student="bo")
    cloud.drain()
    assert latest(cloud) == [(graded, "efficient"), (late, "rejected")]
    cloud.course.push(anagram())
    cloud.drain()
    assert latest(cloud) == [(graded, "efficient"), (late, "efficient")]


def test_uploads_whose_events_are_lost_are_found(cloud):
    cloud.submit(student="answered")
    cloud.drain()
    versions = [cloud.submit(data, student="Åsa + 李") for data in (WRONG, FAST, WRONG, SLOW)]
    hidden = cloud.submit(student="bo")
    cloud.local.clients["s3"].delete_object(Bucket=cloud.stack.course_bucket, Key=hidden.key)
    mistyped = cloud.course.submit("anagram2", "cy", "a.py", FAST)
    cloud.put("submissions/cs1/anagram/stray.py", FAST)
    cloud.local.course("cs10").submit("anagram", "dee", "a.py", FAST)
    cloud.take_events()

    assert cloud.course.regrade_missing("anagram") == 5
    cloud.drain()
    assert latest(cloud)[1:] == [(hidden, "efficient"), (versions[-1], "inefficient")]
    history = cloud.course.results("anagram", student="Åsa + 李", history=True)
    assert [found.upload for found in history] == versions
    assert cloud.course.regrade_missing() == 1
    cloud.drain()
    assert latest(cloud, "anagram2") == [(mistyped, "rejected")]
    assert cloud.course.regrade_missing() == 0


@pytest.mark.parametrize("history", [False, True])
@pytest.mark.parametrize("needs_review", [None, False, True])
def test_a_students_own_pages_are_their_part_of_the_courses(empty, history, needs_review):
    empty.course.push(without_specs())
    empty.course.push(without_specs(), assignment="anagram2")
    for student, data in [("ada", FAST), ("ada", WRONG), ("ada b", WRONG), ("ada", SLOW)]:
        empty.submit(data, student)
    empty.course.submit("anagram2", "ada", "a.py", WRONG)
    empty.drain()
    wanted = {"history": history, "needs_review": needs_review}
    pages = [empty.course.page("anagram", student="ada", size=1, **wanted)]
    while pages[-1].next:
        pages.append(
            empty.course.page("anagram", student="ada", size=1, after=pages[-1].next, **wanted)
        )
    assert [found for page in pages for found in page.results] == [
        found
        for found in empty.course.results("anagram", **wanted)
        if found.upload.student == "ada"
    ]


@pytest.mark.parametrize(
    ("request_name", "fault"), [("dynamodb.PutItem", "crash"), ("sns.Publish", "service error")]
)
def test_a_result_that_was_stored_but_never_announced_is_missing(cloud, request_name, fault):
    upload = cloud.submit()
    cloud.interceptor.arm(request_name, REQUEST_FAULTS[fault])
    cloud.deliver()
    cloud.take_events()
    assert (len(cloud.stored()), cloud.messages()) == (1, [])
    assert cloud.course.regrade_missing() == 1
    cloud.drain()
    assert (latest(cloud), len(cloud.messages())) == ([(upload, "efficient")], 1)
    assert cloud.course.regrade_missing() == 0
