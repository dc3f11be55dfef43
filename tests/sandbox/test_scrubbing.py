"""What a program that no layer holds can leave for the next one on a shared runner."""

import os
import sys
from pathlib import Path

import pytest

from tests.sandbox.sandboxes import PLAIN
from tracegrade.sandbox.host.scrubbing import ScrubbedSandbox

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Lambda is Linux")


@pytest.fixture
def scratch(tmp_path):
    (tmp_path / "scratch").mkdir()
    return tmp_path / "scratch"


@pytest.fixture
def run(scratch):
    with ScrubbedSandbox(str(scratch), entry=PLAIN, layers=()) as sandbox:
        yield lambda source: sandbox.run(f"import os, time\n{source}".encode()).output


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def test_nothing_is_left_in_the_scratch_folder_and_no_link_is_followed(run, scratch, tmp_path):
    kept = tmp_path / "elsewhere"
    kept.mkdir(mode=0o750)
    (kept / "file").touch()
    made = run(
        f"os.chdir({str(scratch)!r})\n"
        "os.makedirs('a/b')\n"
        "open('.note', 'w').close()\n"
        f"os.symlink({str(kept)!r}, 'link')\n"
        f"os.symlink({str(kept)!r}, 'a/b/link')\n"
        "os.chmod('a/b', 0)\n"
        "os.chmod('a', 0)\n"
        "send(repr(sorted(os.listdir())).encode())"
    )
    assert b"['.note', 'a', 'link']" in made
    assert list(scratch.iterdir()) == []
    assert (os.listdir(kept), kept.stat().st_mode & 0o777) == (["file"], 0o750)


def test_what_a_killed_runner_left_is_gone_before_the_next_program(run, scratch):
    (scratch / "note").touch()
    assert b"[]" in run(f"send(repr(os.listdir({str(scratch)!r})).encode())")


def test_a_program_is_gone_by_the_time_of_its_answer(run):
    pid = run("send(b'%d' % os.getpid())\nos.closerange(0, 256)\ntime.sleep(60)")
    assert not is_running(int(pid))


def test_a_program_that_leaves_its_group_and_ends_its_parent_does_not_live_on(run, tmp_path):
    once = tmp_path / "once"
    run(
        f"if not os.path.exists({str(once)!r}):\n"
        f"    os.symlink(str(os.getpid()), {str(once)!r} + '.pid')\n"
        f"    os.mkdir({str(once)!r})\n"
        "    os.setsid()\n"
        "    os.kill(os.getppid(), 9)\n"
        "    os.closerange(0, 256)\n"
        "    time.sleep(60)"
    )
    assert b"next" in run("send(b'next')")
    assert not is_running(int(os.readlink(f"{once}.pid")))


def test_the_runner_ends_when_later_programs_would_inherit_a_changed_limit(run):
    with pytest.raises(SystemExit, match="changed the runner's limits"):
        run("import resource\nresource.prlimit(os.getppid(), resource.RLIMIT_MSGQUEUE, (7, 7))")
