"""The library that teachers and backends use."""

import base64
import json
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import boto3
import pytest
import urllib3

from tests.cloud.deployment import FAST, SLOW, WRONG, anagram, long_winded, without_specs
from tests.cloud.interception import Fault
from tracegrade.bundle.definition import Case
from tracegrade.cloud import CloudError, Course
from tracegrade.cloud.queues import redrive
from tracegrade.cloud.stack import Clients
from tracegrade.submission import MAX_FILE_BYTES


def test_a_push_is_one_object_and_the_same_files_make_no_new_version(empty):
    watched = Course("cs1", empty.stack, empty.interceptor.clients)
    first = watched.push(anagram())
    assert watched.push(anagram()) == first
    assert len(empty.interceptor.named("s3.PutObject")) == 1
    second = watched.push(without_specs())
    assert watched.versions("anagram") == [second, first]
    assert watched.bundle("anagram").files == without_specs().files


def test_a_bundle_whose_calls_would_not_fit_lambda_is_not_pushed(empty):
    large = Case(("tuple", "a" * 100_000, "b" * 100_000), False)
    with pytest.raises(CloudError, match="Lambda has room"):
        empty.course.push(replace(anagram(), tests=(large,) * 8, inputs=(large,) * 8))
    assert empty.course.assignments() == []


def test_courses_and_assignments_with_similar_names_stay_apart(cloud):
    cloud.course.push(without_specs(), assignment="anagram.zip")
    other = cloud.local.course("cs10")
    other.push(without_specs())
    other.submit("anagram", "ada", "a.py", FAST)
    cloud.drain()
    assert cloud.course.assignments() == ["anagram", "anagram.zip"]
    assert len(cloud.course.versions("anagram")) == 1
    assert list(cloud.course.results("anagram")) == []
    assert [r.result.needs_review for r in other.results("anagram")] == [True]


def test_a_warm_grader_loads_each_version_once_and_sees_a_push_at_once(cloud):
    first = cloud.course.versions("anagram")[0]
    cloud.submit()
    cloud.submit()
    cloud.drain()
    second = cloud.course.push(without_specs())
    cloud.submit()
    cloud.drain()
    versions = [first.version, first.version, second.version]
    assert [message["bundle_version"] for message in cloud.messages()] == versions
    gets = cloud.interceptor.named("s3.GetObject")
    assert [get["VersionId"] for get in gets if get["Key"].startswith("bundles/")] == versions[1:]


def test_rolling_back_twice_goes_two_steps_back(cloud):
    course = cloud.course
    first, second = course.versions("anagram")[0], course.push(without_specs())
    course.push(long_winded(), assignment="anagram")
    assert course.rollback("anagram").checksum == second.checksum
    assert course.rollback("anagram").checksum == first.checksum
    with pytest.raises(CloudError, match="no earlier bundle"):
        course.rollback("anagram")
    assert course.rollback("anagram", second.version[:8]).checksum == second.checksum
    assert len(course.versions("anagram")) == 6


@pytest.mark.parametrize(("version", "message"), [("zz", "no version"), ("", "more than one")])
def test_a_rollback_names_exactly_one_version(cloud, version, message):
    cloud.course.push(without_specs())
    with pytest.raises(CloudError, match=message):
        cloud.course.rollback("anagram", version)


def test_a_regrade_keeps_earlier_results_and_the_order_of_uploads(empty):
    course = empty.course
    course.push(without_specs())
    old, new = empty.submit(WRONG), empty.submit(SLOW)
    empty.drain()
    before = empty.stored()
    assert len(list(course.results("anagram", needs_review=True))) == 1
    pushed = course.push(anagram())
    for history, count in [(False, 1), (False, 0), (True, 1), (True, 0)]:
        assert course.regrade("anagram", history=history) == count
        empty.drain()
        (latest,) = course.results("anagram")
        assert (latest.upload, latest.bundle_version) == (new, pushed.version)
    everything = list(course.results("anagram", history=True))
    assert [found.upload for found in everything] == [old, old, new, new]
    assert everything[::2] == sorted(before, key=lambda found: found.order)
    assert everything[2].uploaded_at == everything[3].uploaded_at
    assert list(course.results("anagram", needs_review=True)) == []
    assert len(empty.messages()) == 4


def test_a_regrade_after_a_rollback_supersedes_the_bad_bundle(cloud):
    cloud.submit()
    cloud.drain()
    for change, needs_review in [
        (lambda: cloud.course.push(without_specs()), True),
        (lambda: cloud.course.rollback("anagram"), False),
    ]:
        change()
        cloud.course.regrade("anagram")
        cloud.drain()
        assert [r.result.needs_review for r in cloud.course.results("anagram")] == [needs_review]


def test_a_regrade_leaves_the_result_of_an_erased_file(cloud):
    upload = cloud.submit()
    cloud.drain()
    cloud.delete(upload)
    cloud.course.push(without_specs())
    cloud.course.regrade("anagram")
    cloud.drain()
    assert [found.result.verdict for found in cloud.stored()] == ["efficient"]
    assert cloud.course.download(upload) is None


def test_results_are_selected_and_paged_without_a_scan(empty):
    empty.course.push(without_specs())
    for student, data in [("al", FAST), ("al", WRONG), ("ali", FAST), ("bo", SLOW), ("cy", WRONG)]:
        empty.submit(data, student)
    empty.drain()
    course = Course("cs1", empty.stack, empty.interceptor.clients)

    def students(**selection):
        found, after = [], None
        while True:
            page = course.page("anagram", size=2, after=after, **selection)
            assert len(page.results) <= 2
            found += page.results
            if not (after := page.next):
                break
        assert found == list(course.results("anagram", **selection))
        return [result.upload.student for result in found]

    assert students() == ["al", "ali", "bo", "cy"]
    assert students(history=True) == ["al", "al", "ali", "bo", "cy"]
    assert students(student="al", history=True) == ["al", "al"]
    assert students(needs_review=True) == ["ali", "bo"]
    assert students(needs_review=False) == ["al", "cy"]
    assert students(needs_review=True, student="al") == []
    assert students(needs_review=True, student="al", history=True) == ["al"]
    assert not empty.interceptor.named("dynamodb.Scan")


def test_results_that_dynamodb_leaves_unprocessed_are_asked_for_again(cloud):
    cloud.submit()
    cloud.drain()
    course = Course("cs1", cloud.stack, cloud.interceptor.clients)

    def serve_nothing(name):
        asked = cloud.interceptor.named(name)[-1]["RequestItems"]
        return {"Responses": {}, "UnprocessedKeys": asked}

    cloud.interceptor.arm("dynamodb.BatchGetItem", Fault(serve_nothing))
    assert list(course.results("anagram")) == cloud.stored()


@pytest.mark.parametrize("cursor", ["?", "e30=", "W10=", "eyJwayI6IDF9", "é"])
def test_a_made_up_cursor_is_refused(cloud, cursor):
    with pytest.raises(CloudError, match="not the cursor"):
        cloud.course.page("anagram", after=cursor)


def test_a_cursor_of_another_listing_is_refused(cloud):
    for student in ("ada", "bo"):
        cloud.submit(student=student)
    cloud.drain()
    cursor = cloud.course.page("anagram", size=1).next
    for selection in ({"history": True}, {"needs_review": False}, {"student": "bo"}):
        with pytest.raises(CloudError, match="not the cursor"):
            cloud.course.page("anagram", after=cursor, **selection)


def test_waiting_ends_with_the_result_or_with_nothing(cloud):
    upload = cloud.submit()
    assert cloud.course.wait(upload, timeout=0.2) is None
    cloud.drain()
    assert [cloud.course.wait(upload, timeout=0)] == cloud.stored()


@pytest.mark.parametrize("name", ["", "..", "a/b", "a\nb", "\ud800", "x" * 401])
def test_a_name_that_would_change_the_key_is_refused(cloud, name):
    for student, file in [(name, "a.py"), ("ada", name)]:
        with pytest.raises(CloudError, match="cannot be the name"):
            cloud.course.submit("anagram", student, file, FAST)
        with pytest.raises(CloudError, match="cannot be the name"):
            cloud.course.upload_form("anagram", student, file)
    assert cloud.take_events() == []


def test_an_oversized_file_is_refused_before_it_is_uploaded(cloud):
    with pytest.raises(CloudError, match="too large"):
        cloud.submit(b"#" * (MAX_FILE_BYTES + 1))


def test_a_form_is_bound_to_one_key_a_size_and_a_time(cloud):
    """moto does not enforce the policy, so this reads it."""
    form = cloud.course.upload_form("anagram", "a b+é", "a.py", max_bytes=5000, expires_in=60)
    policy = json.loads(base64.b64decode(form.fields["policy"]))
    assert [c for c in policy["conditions"] if "x-amz-" not in str(c)] == [
        ["content-length-range", 0, 5000],
        {"bucket": cloud.stack.course_bucket},
        {"key": "submissions/cs1/anagram/a b+é/a.py"},
    ]
    assert form.fields["x-amz-algorithm"] == "AWS4-HMAC-SHA256"
    assert datetime.fromisoformat(policy["expiration"]) <= datetime.now(UTC) + timedelta(seconds=60)


@pytest.mark.parametrize("region", ["us-east-1", "eu-west-1", "af-south-1"])
def test_a_form_is_posted_to_the_buckets_own_region(server, region, monkeypatch):
    """Signing a form makes no request."""
    monkeypatch.setenv("AWS_IGNORE_CONFIGURED_ENDPOINT_URLS", "true")
    clients = Clients(boto3.Session("dummy", "dummy", region_name=region))
    form = Course("cs1", server.stack, clients).upload_form("anagram", "ada", "a.py")
    assert form.url == f"https://{server.stack.course_bucket}.s3.{region}.amazonaws.com/"


def test_a_file_posted_with_a_form_is_graded(cloud):
    form = cloud.course.upload_form("anagram", "a b+é", "a.py")
    fields = {**form.fields, "file": ("whatever.py", FAST)}
    assert urllib3.request("POST", form.url, fields=fields).status == 204
    cloud.drain()
    (message,) = cloud.messages()
    assert [message[k] for k in ("student", "file", "verdict")] == ["a b+é", "a.py", "efficient"]


@pytest.mark.parametrize(
    ("file", "options"),
    [
        ("${filename}", {}),
        ("a.py", {"max_bytes": 0}),
        ("a.py", {"max_bytes": MAX_FILE_BYTES + 1}),
        ("a.py", {"expires_in": 0}),
    ],
)
def test_a_form_that_would_allow_more_or_nothing_is_refused(cloud, file, options):
    with pytest.raises(CloudError):
        cloud.course.upload_form("anagram", "ada", file, **options)


def test_a_redrive_that_fails_loses_no_dead_letter(cloud):
    sqs = cloud.interceptor.clients["sqs"]
    letters = [f"letter {number}" for number in range(12)]
    for letter in letters:
        sqs.send_message(QueueUrl=cloud.stack.dead_letter_queue, MessageBody=letter)
    assert cloud.dead_letters() == letters
    refusal = Fault(lambda name: {"Failed": [{"Id": "0", "Code": "InternalError"}]})
    cloud.interceptor.arm("sqs.SendMessageBatch", refusal, skip=1)
    with pytest.raises(CloudError, match="Try again"):
        redrive(sqs, cloud.stack)
    assert redrive(sqs, cloud.stack) == 2
    assert cloud.take_events() == letters


def test_connecting_finds_the_stack_by_its_name(server, monkeypatch):
    monkeypatch.setenv("AWS_ENDPOINT_URL", f"http://127.0.0.1:{server.port}")
    assert Course.connect("cs1").topic == server.stack.result_topic
    with pytest.raises(CloudError, match="no stack named 'typo' in us-east-1"):
        Course.connect("cs1", stack="typo")


@pytest.mark.parametrize(
    ("name", "outputs", "message"),
    [("other", {}, "not tracegrade's"), ("newer", {"Format": {"Value": "2"}}, "Upgrade")],
)
def test_another_kind_of_stack_is_refused(server, monkeypatch, name, outputs, message):
    monkeypatch.setenv("AWS_ENDPOINT_URL", f"http://127.0.0.1:{server.port}")
    template = {"Resources": {"Topic": {"Type": "AWS::SNS::Topic"}}, "Outputs": outputs}
    server.clients["cloudformation"].create_stack(StackName=name, TemplateBody=json.dumps(template))
    with pytest.raises(CloudError, match=message):
        Course.connect("cs1", stack=name)
