"""Other systems, as far as they can be simulated, and other ways of being installed."""

import os
import re
import shutil
import subprocess
import sys
import time
import venv
from pathlib import Path

import pytest

import tracegrade
from tests.processes import started
from tests.sandbox.sandboxes import (
    AUDIT,
    PLAIN,
    PROGRAMS,
    pretend_lambda,
    pretend_macos,
    run,
    sandbox,
)
from tracegrade.model.protocol import Transcript
from tracegrade.sandbox.host import exchange, watching
from tracegrade.sandbox.host.runner import Sandbox

needs_ps = pytest.mark.skipif(not os.path.exists("/bin/ps"), reason="needs ps")


@pytest.mark.parametrize("pretend", [pretend_macos, pretend_lambda])
def test_without_kernel_layers_the_rest_still_apply(pretend, monkeypatch):
    pretend(monkeypatch)
    with Sandbox(entry=PLAIN) as limited:
        assert limited.active_layers() == AUDIT
        transcript = limited.run(b"send(b'ran'); import os; os.fork()")
    assert transcript == Transcript(b"ran", "forbidden", "start another program")


@needs_ps
@pytest.mark.parametrize(
    ("program", "ending", "detail"),
    [
        (b"held = b'x' * 100_000_000\nwhile True: pass", "memory", ""),
        (b"import signal as s; s.signal(s.SIGXCPU, s.SIG_IGN)\nwhile True: pass", "time", ""),
        (b"import time; time.sleep(1000)", "time", "waiting"),
    ],
    ids=["memory", "processor", "sleep"],
)
def test_on_macos_the_host_enforces_the_limits(program, ending, detail, monkeypatch):
    pretend_macos(monkeypatch)
    monkeypatch.setattr(exchange, "_ASLEEP_SECONDS", 0.3)
    with Sandbox(entry=PLAIN, cpu_seconds=1, memory_bytes=80_000_000) as limited:
        assert limited.run(program) == Transcript(b"", ending, detail)


def test_the_answer_of_ps_on_macos_is_understood(monkeypatch):
    answer = subprocess.CompletedProcess([], 0, "I+     1:02.50  2048\n")
    monkeypatch.setattr(subprocess, "run", lambda *_, **__: answer)
    pretend_macos(monkeypatch)
    assert watching.look_at(1) == watching.Usage(True, 62.5, 2 * 2**20)


def test_a_child_that_cannot_be_seen_is_ended_by_the_clock(monkeypatch):
    monkeypatch.setattr(exchange, "look_at", lambda pid: None)
    monkeypatch.setattr(exchange, "_UNSEEN_FACTOR", 0.2)
    with Sandbox(entry=PLAIN, cpu_seconds=1) as limited:
        assert limited.run(b"import time; time.sleep(1000)").ending == "time"


def test_installed_in_a_virtual_environment_it_sees_no_other_package(tmp_path):
    home = tmp_path / "my café"
    venv.create(home, symlinks=True)
    (packages,) = home.glob("lib/*/site-packages")
    shutil.copytree(Path(tracegrade.__file__).parent, packages / "tracegrade")
    (packages / "neighbour.py").touch()
    host = f"""
import neighbour, sys, tracegrade
box = tracegrade.Sandbox(entry={PLAIN!r})
print(box.active_layers(), box.run(sys.stdin.buffer.read()).output.splitlines()[-1])
"""
    program = (PROGRAMS / "ordinary.py").read_bytes()
    program += b"try: import neighbour\nexcept ImportError: send(b'alone')"
    command = [home / "bin" / "python", "-I", "-c", host]
    printed = subprocess.run(command, input=program, stdout=subprocess.PIPE, check=True).stdout
    assert printed.decode() == f"{sandbox().active_layers()} b'alone'\n"


def host(before, after):
    """Starts a host process, with `box` for its sandbox."""
    start = f"box = tracegrade.Sandbox(entry={PLAIN!r})"
    source = "\n".join(["import os, signal, tracegrade", before, start, after])
    return started([sys.executable, "-c", source], stdout=subprocess.PIPE, text=True)


@pytest.mark.parametrize(
    "before",
    [
        "signal.signal(signal.SIGCHLD, signal.SIG_IGN)",
        "signal.signal(signal.SIGXCPU, signal.SIG_IGN)",
        "signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGPROF])",
        "os.close(0); os.close(2)",
    ],
)
def test_the_hosts_own_state_does_not_matter(before):
    program = "import signal as s; send(b'%r' % [s.getsignal(s.SIGXCPU), s.pthread_sigmask(1, [])])"
    with host(before, f"for _ in range(2): print(box.run({program.encode()!r}))") as process:
        assert process.stdout.read() == f"{run(program)}\n" * 2


@needs_ps
def test_a_killed_host_leaves_nothing_running():
    after = """
print(box.run(b"import os; send(b'%d' % os.getppid())").output.decode(), flush=True)
box.run(b"import time; time.sleep(1000)")
"""
    with host("", after) as process:
        group = process.stdout.readline().strip()
        process.kill()
    for _ in range(200):
        listing = subprocess.check_output(
            ["/bin/ps", "-A", "-o", "pgid=", "-o", "state="], text=True
        )
        if not re.search(rf"^ *{group} +[^Z ]", listing, re.MULTILINE):
            return
        time.sleep(0.05)
    pytest.fail("the warm parent or its child is still running")
