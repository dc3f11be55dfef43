"""A child that gives up root is kept out of a platform's folder with every other layer off."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from tests.sandbox.sandboxes import PLAIN
from tests.unprivileged import NOBODY, OWNER, needs_root, open_folder, open_python
from tracegrade import RunnerError, Sandbox
from tracegrade.sandbox.host import connection
from tracegrade.sandbox.host.runner import default_sandbox, run_children_as
from tracegrade.teaching.export.hosted import isolating

pytestmark = needs_root

ATTEMPTS = """
import json, os
attempts = {{
    "read the bundle": lambda: open("{root}/source/bundle.zip").read(),
    "read the metadata": lambda: open("{root}/metadata.json").read(),
    "list the folder": lambda: os.listdir("{root}"),
    "open the result": lambda: open("{root}/results/results.json", "r+").close(),
    "add a result": lambda: open("{root}/results/new.json", "w").close(),
    "open the folder again": lambda: os.chmod("{root}", os.stat("{root}").st_mode | 0o5),
    "read the grader's environment": lambda: open("/proc/{grader}/environ").close(),
    "read the grader's memory": lambda: open("/proc/{grader}/mem").close(),
    "borrow the grader's open bundle": lambda: open("/proc/{grader}/fd/{held}").read(),
    "read the warm parent's memory": lambda: open(f"/proc/{{os.getppid()}}/mem").close(),
    "signal the grader": lambda: os.kill({grader}, 0),
    "become root": lambda: os.setuid(0),
    "join root's group": lambda: os.setgroups([0]),
}}
worked = {{}}
for name, attempt in attempts.items():
    try:
        attempt()
        worked[name] = True
    except PermissionError:
        worked[name] = False
send(json.dumps(worked).encode())
"""


@pytest.fixture(autouse=True)
def afterwards(monkeypatch):
    monkeypatch.setattr(sys, "executable", open_python())
    yield
    run_children_as(None)


@pytest.fixture
def root():
    """As lax as a platform could leave it."""
    with open_folder() as folder:
        for name in ("source/bundle.zip", "metadata.json", "results/results.json"):
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_text("canary")
        for path in folder.rglob("*"):
            path.chmod(0o777)
        yield folder


def run(source, layers=()):
    with Sandbox(entry=PLAIN, layers=layers) as sandbox:
        transcript = sandbox.run(source.encode())
    assert transcript.ending == "finished"
    return transcript.output.decode()


def try_everything(root):
    with open(root / "source/bundle.zip") as held:
        return json.loads(run(ATTEMPTS.format(root=root, grader=os.getpid(), held=held.fileno())))


def isolate(root):
    return isolating.isolate(root, root / "source/bundle.zip")


def test_as_root_every_attempt_works(root):
    assert set(try_everything(root).values()) == {True}


@pytest.mark.parametrize("owner", [0, OWNER, NOBODY])
def test_once_isolated_none_does(root, owner):
    os.chown(root, owner, owner)
    assert isolate(root)[:2] == ("limits", "user")
    assert [name for name, worked in try_everything(root).items() if worked] == []
    assert root.stat().st_uid == owner


def test_no_privilege_is_left_or_can_be_gained():
    groups = os.getgroups()
    os.setgroups([0, OWNER])
    try:
        run_children_as((NOBODY, NOBODY))
        lines = run("send(open('/proc/self/status', 'rb').read())").splitlines()
    finally:
        os.setgroups(groups)
    status = {line.split(":")[0]: line.split()[1:] for line in lines}
    assert status["Uid"] == status["Gid"] == [str(NOBODY)] * 4
    assert status["Groups"] == []
    assert {int(status[kind][0], 16) for kind in ("CapPrm", "CapEff", "CapAmb")} == {0}
    assert status["NoNewPrivs"] == ["1"]


def test_a_sandbox_that_was_already_running_changes_too():
    with Sandbox(entry=PLAIN) as sandbox:
        who = b"import os, statistics; send(b'%d' % os.getuid())"
        assert sandbox.run(who).output == b"0"
        run_children_as((NOBODY, NOBODY))
        assert sandbox.run(who).output == b"%d" % NOBODY


@pytest.mark.parametrize(
    "options",
    [("--bounding-set", "-setuid"), ("--securebits", "+no_setuid_fixup")],
    ids=["no right to change user", "capabilities are kept"],
)
def test_nothing_runs_where_root_cannot_be_given_up(options, root, monkeypatch):
    if not shutil.which("setpriv"):
        pytest.skip("setpriv is not installed")
    wrapper = root / "python"
    wrapper.write_text(
        f'#!/bin/sh\nexec {shutil.which("setpriv")} {" ".join(options)} {sys.executable} "$@"\n'
    )
    wrapper.chmod(0o755)
    if subprocess.run([wrapper, "-c", ""]).returncode:
        pytest.skip("this machine does not let setpriv do that")
    monkeypatch.setattr(sys, "executable", str(wrapper))
    with pytest.raises(RunnerError, match="cannot give up root's privileges"):
        isolate(root)


def test_nothing_runs_where_the_user_could_not_import_the_library(tmp_path, root, monkeypatch):
    starter = tmp_path / "starter.py"
    starter.write_text(
        f"import runpy, sys; sys.path.append({str(tmp_path)!r})\n"
        f"runpy.run_path({connection._BOOTSTRAP!r}, run_name='__main__')"
    )
    monkeypatch.setattr(connection, "_BOOTSTRAP", str(starter))
    with pytest.raises(RunnerError, match="cannot read Python's standard library"):
        isolate(root)


@pytest.mark.parametrize("why", ["not root", "permissions are ignored"])
def test_without_another_user_both_kernel_layers_are_needed(why, root, monkeypatch):
    if why == "not root":
        monkeypatch.setattr(os, "geteuid", lambda: OWNER)
    else:
        monkeypatch.setattr(isolating, "permissions_hide", lambda file: False)
    monkeypatch.setattr(default_sandbox(), "active_layers", lambda: ("seccomp", "landlock"))
    assert isolate(root) == ("limits", "seccomp", "landlock")
    monkeypatch.setattr(default_sandbox(), "active_layers", lambda: ("audit", "seccomp"))
    with pytest.raises(RunnerError, match="Nothing here would keep a program out"):
        isolate(root)
