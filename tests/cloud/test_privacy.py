"""What must not reach the logs, the runner, or another student's runner."""

import json
import re
from base64 import b64decode
from itertools import groupby

import pytest

from tests import repeats
from tests.cloud.deployment import FAST, SLOW, anagram
from tests.cloud.interception import Fault, runner_answers, runner_sends
from tracegrade import Sandbox
from tracegrade.bundle.loading import bundle_from_files
from tracegrade.model.protocol import decode_request

SECRET = "my_secret_idea"
SOURCES = [
    f"def is_anagram(s, t):\n    raise ValueError('{SECRET}')\n",
    f"def is_anagram(s, t):\n    return '{SECRET}'\n",
    f"def {SECRET}(:\n",
    f"print('{SECRET}')\n{SLOW.decode()}",
]


def fail_quoting(name):
    raise ValueError(SECRET)


def test_logs_hold_no_source(cloud, capfd):
    for source in SOURCES:
        cloud.submit(source.encode())
    cloud.drain()
    assert [entry["message"] for entry in cloud.logged()] == ["graded"] * len(SOURCES)
    assert SECRET in json.dumps(cloud.messages())
    assert SECRET not in cloud.log.getvalue() + "".join(capfd.readouterr())


@pytest.mark.parametrize(
    "fault",
    [
        runner_answers(SECRET.encode()),
        runner_answers(SECRET.encode(), FunctionError="Unhandled"),
        runner_sends(f'["{SECRET}"]\n'.encode()),
        Fault(fail_quoting),
    ],
)
def test_a_failure_is_logged_with_its_upload_but_not_what_it_quotes(cloud, fault, capfd, caplog):
    cloud.interceptor.arm("lambda.Invoke", fault)
    upload = cloud.submit()
    cloud.deliver()
    (entry,) = cloud.logged()
    assert (entry["message"], entry["key"]) == ("failed", upload.key)
    assert entry["causes"][0]["at"]
    assert SECRET not in cloud.log.getvalue() + "".join(capfd.readouterr()) + caplog.text


@pytest.mark.parametrize(
    ("sent", "logged"), [("Sandbox.Timedout",) * 2, ("RunnerError",) * 2, (SECRET, "unknown")]
)
def test_only_a_known_type_of_the_runners_error_is_logged(cloud, sent, logged):
    error = json.dumps({"errorType": sent, "errorMessage": SECRET}).encode()
    cloud.interceptor.arm("lambda.Invoke", runner_answers(error, FunctionError="Unhandled"))
    cloud.submit()
    cloud.deliver()
    (entry,) = cloud.logged()
    assert entry["causes"][0]["message"] == f"The runner function failed ({logged})."


def test_the_runner_gets_neither_specs_nor_the_reference(cloud):
    cloud.submit(SLOW)
    cloud.drain()
    calls = [json.loads(call["Payload"]) for call in cloud.interceptor.named("lambda.Invoke")]
    sent = b"".join(b64decode(call["request"]) for call in calls)
    assert b".count(" in sent
    assert b"balance" in anagram().files["assignment.py"] and b"balance" not in sent
    assert not any(spec.feedback[:20].encode() in sent for spec in anagram().specs)


def test_examples_run_once_and_only_in_a_runner_that_no_student_shares(cloud, monkeypatch):
    *examples, source = repeats.PROGRAMS["searching"]
    cloud.course.push(bundle_from_files("repeats", repeats.bundle_files("searching")))
    ran, run = [], Sandbox.run
    monkeypatch.setattr(Sandbox, "run", lambda *call: ran.append(call[1]) or run(*call))
    for student in ("ada", "ben"):
        cloud.course.submit("repeats", student, "a.py", source.encode())
    cloud.drain()
    assert [m["strategies"][0]["name"] for m in cloud.messages()] == ["searching"] * 2
    sent = [
        (call["TenantId"], decode_request(b64decode(json.loads(call["Payload"])["request"])).source)
        for call in cloud.interceptor.named("lambda.Invoke")
    ]
    by_tenant = [{text for of, text in sent if of == tenant} for tenant in dict(sent)]
    assert by_tenant == [set(examples), {source}, {source}]
    assert len([*groupby(tenant for tenant, _ in sent)]) == len(by_tenant)
    # The stand-in for the runner function is a sandbox too.
    in_sandboxes = [decode_request(request).source for request in ran]
    assert in_sandboxes.count(examples[0]) == [text for _, text in sent].count(examples[0])


def test_each_student_of_each_course_is_one_tenant(cloud):
    cloud.local.course("cs2").push(anagram())
    students = [("cs1", "a b"), ("cs1", "a+b"), ("cs1", "李"), ("cs1", "王"), ("cs2", "a b")]
    tenants = []
    for course, student in students:
        cloud.interceptor.requests.clear()
        for file in ("one.py", "two.py"):
            cloud.local.course(course).submit("anagram", student, file, FAST)
        cloud.drain()
        (tenant,) = {call["TenantId"] for call in cloud.interceptor.named("lambda.Invoke")}
        tenants.append(tenant)
    assert len(set(tenants)) == len(students)
    model = cloud.interceptor.clients["lambda"].meta.service_model.shape_for("TenantId")
    assert all(re.fullmatch(model.metadata["pattern"], tenant) for tenant in tenants)
