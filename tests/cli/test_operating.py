"""`status`, `regrade --missing`, `erase` and `doctor --aws`, on a stack that grades on demand."""

import io
import json
import os
import shlex
import sys

import pytest

from tests.cloud.deployment import ANAGRAM, FAST, Deployment, anagram, without_specs
from tests.cloud.interception import REQUEST_FAULTS, RUNNER_FAULTS, Interceptor
from tests.cloud.test_readiness import answer_for_lambda
from tracegrade.cli import main
from tracegrade.cloud import stack
from tracegrade.cloud.local.access import environment
from tracegrade.cloud.local.server import local_stack
from tracegrade.cloud.retrying import TRIES


@pytest.fixture
def cloud():
    with local_stack() as local:
        deployment = Deployment(local, Interceptor(local.port))
        deployment.course.push(anagram())
        deployment.drain()
        yield deployment


@pytest.fixture
def tracegrade(cloud, monkeypatch, capsys):
    for name, value in (environment(cloud.local.port) | {"TRACEGRADE_COURSE": "cs1"}).items():
        monkeypatch.setenv(name, value)

    def run(line, status=0):
        found = main(shlex.split(line))
        printed = capsys.readouterr()
        assert found == status, printed
        return printed.out + printed.err

    return run


def test_status_says_how_many_wait_or_failed_and_why(cloud, tracegrade):
    assert tracegrade("status").startswith("There are no uploads.")
    cloud.submit(student="answered")
    cloud.course.submit("anagarm", "mistyped", "a.py", FAST)
    cloud.put("submissions/cs1/\u202estray.py", FAST)
    cloud.drain()
    cloud.submit(student="failed")
    cloud.interceptor.arm("lambda.Invoke", RUNNER_FAULTS["runner answered garbage"], times=TRIES)
    cloud.drain()
    cloud.submit(student="throttled")
    cloud.interceptor.arm("lambda.Invoke", REQUEST_FAULTS["throttled"])
    cloud.deliver()

    out = tracegrade("status")
    assert "cs1/anagarm: 1 upload, 1 answered, 0 waiting, 0 failed\n  No such assignment" in out
    assert "cs1/anagram: 3 uploads, 1 answered, 1 waiting, 1 failed\n" in out
    assert "UTC: Lambda has no room for another runner." in out
    assert "1 upload failed: The runner function's answer is malformed." in out
    assert "1 upload, 0 regrades and 1 dead letter." in out
    assert "stray.py" in out and "\u202e" not in out and "--missing" not in out
    assert "anagarm" not in tracegrade("status anagram")
    assert tracegrade("redrive") == "1 dead letter queued again.\n"  # Looking hid nothing.


def test_status_notices_a_lost_event_and_gives_the_command_that_recovers_it(cloud, tracegrade):
    cloud.submit()
    cloud.take_events()
    command = tracegrade("status").partition("Run:\n  tracegrade ")[2]
    assert tracegrade(command) == "Queued 1 upload that had no result.\n"
    cloud.drain()
    assert "1 answered, 0 waiting" in tracegrade("status")
    assert tracegrade(command) == "No upload lacks a result.\n"


@pytest.mark.parametrize(("typed", "left"), [("y\n", 0), ("\n", 1), ("", 1), (None, 1)])
def test_erase_asks_first(cloud, tracegrade, monkeypatch, typed, left):
    cloud.submit()
    cloud.drain()
    keyboard = io.StringIO(typed)
    keyboard.isatty = lambda: typed is not None
    monkeypatch.setattr(sys, "stdin", keyboard)
    assert "has 1 upload and 1 result." in tracegrade("erase --student ada", status=2 * left)
    assert len(cloud.stored()) == left


def test_erase_says_what_it_did_and_what_remains(cloud, tracegrade):
    cloud.submit()
    cloud.drain()
    cloud.course.push(without_specs())
    cloud.course.regrade("anagram")
    cloud.drain()
    assert "Nothing of 'Ada' in 'cs1' was stored" in tracegrade("erase --student Ada --yes")
    out = tracegrade("erase --student ada --yes")
    assert "Erased 1 upload and 2 results of 'ada' in 'cs1'." in out and "Backups" in out


def test_erase_refuses_a_stack_whose_grader_would_bring_results_back(cloud, tracegrade):
    found = stack.describe_stack(cloud.name, cloud.local.clients)["Outputs"]
    outputs = {o["OutputKey"]: {"Value": o["OutputValue"]} for o in found}
    del outputs["RegradeQueue"], outputs["DigestTopic"]
    body = json.dumps({"Resources": {}, "Outputs": outputs})
    cloud.local.clients["cloudformation"].create_stack(StackName="old", TemplateBody=body)
    cloud.submit()
    assert "deploy again" in tracegrade("erase --student ada --yes --stack old", status=2)
    assert "1 upload, 0 answered, 1 waiting" in tracegrade("status --stack old")


def test_push_refuses_a_package_that_only_this_machine_has(cloud, tracegrade, tmp_path):
    source = (ANAGRAM / "assignment.py").read_text()
    (tmp_path / "assignment.py").write_text(f"{source}\nimport rich\n")
    push = f"push {shlex.quote(os.fspath(tmp_path))} --assignment fancy"
    assert "has no package rich" in tracegrade(push, status=2)
    assert cloud.course.assignments() == ["anagram"]
    assert "Pushed" in tracegrade(f"{push} --provided rich")


@pytest.mark.parametrize(
    ("quota", "options", "status"), [(1000, "", 0), (1000, "--strict", 1), (10, "", 1)]
)
def test_doctor_fails_if_something_must_change(
    cloud, tracegrade, monkeypatch, quota, options, status
):
    monkeypatch.setattr(stack, "Clients", lambda: cloud.interceptor.clients)
    answer_for_lambda(cloud.interceptor, quota)
    out = tracegrade(f"doctor --aws {options}", status)
    assert out.startswith("stack     ok       tracegrade is deployed.\n")
    assert ("MaximumGraders=2" in out) == (quota == 10)


@pytest.mark.parametrize("line", ["redrive", "erase --student ada --yes"])
def test_dead_letters_that_another_command_holds_are_mentioned(cloud, tracegrade, line):
    sqs, queue = cloud.local.clients["sqs"], cloud.stack.dead_letter_queue
    assert "Run this again" not in tracegrade(line)
    sqs.send_message(QueueUrl=queue, MessageBody="?")
    sqs.receive_message(QueueUrl=queue, VisibilityTimeout=900)
    assert "Run this again" in tracegrade(line)
