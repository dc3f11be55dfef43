"""Requests, replies and the ways in which a child can end."""

import os
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.sandbox.sandboxes import PLAIN, kernel_on_and_off, run
from tracegrade.model.exceptions import RunnerError
from tracegrade.model.protocol import MAX_REPLY_BYTES, Transcript
from tracegrade.sandbox import channel
from tracegrade.sandbox.host import exchange
from tracegrade.sandbox.host.runner import Sandbox

HELLO = b"send(b'hello')"
PARENT_ID = b"import os; send(b'%d' % os.getppid())"


def test_output_arrives_in_order():
    assert run("send(b'a'); send(b''); send(b'b' * 300_000)") == Transcript(b"a" + b"b" * 300_000)


def test_a_request_may_be_larger_than_a_pipe():
    assert run(f"send(b'%d' % len('{'x' * 1_000_000}'))").output == b"1000000"


def test_what_a_program_prints_is_not_output():
    assert run("import os; print('x' * 10**6); os.write(2, b'y'); send(b'z')") == Transcript(b"z")


def test_sets_iterate_alike_in_every_sandbox():
    program = b"send(' '.join(set('the quick brown fox jumps over a dog'.split())).encode())"
    with Sandbox(entry=PLAIN) as other:
        assert other.run(program) == run(program.decode())


@kernel_on_and_off
@pytest.mark.parametrize(
    ("program", "ending", "detail"),
    [
        ("bytes(2**30)", "memory", ""),
        ("while True: send(b'x' * 100_000)", "overflow", ""),
        ("import os; os._exit(0)", "crash", "ended early"),
        ("import os; os.close(32)", "crash", "ended early"),
        ("import os; os.abort()", "crash", "SIG"),
    ],
    ids=["memory", "output", "exit", "closed channel", "abort"],
)
def test_a_bad_ending_keeps_earlier_output_and_spares_the_next(layers, program, ending, detail):
    transcript = run(f"send(b'before')\n{program}", layers)
    assert transcript.ending == ending
    assert transcript.detail.startswith(detail)
    assert transcript.output.startswith(b"before")
    assert len(transcript.output) <= MAX_REPLY_BYTES
    assert run("send(b'next')", layers) == Transcript(b"next")


@pytest.mark.parametrize(
    "program",
    [
        b"9**9**9",
        b"import signal; signal.signal(signal.SIGXCPU, signal.SIG_IGN)\nwhile True: pass",
    ],
    ids=["one operation", "ignoring the signal"],
)
def test_the_cpu_limit_ends_a_program(program):
    with Sandbox(entry=PLAIN, cpu_seconds=1) as sandbox:
        assert sandbox.run(program) == Transcript(b"", "time")


@pytest.mark.parametrize(
    "program",
    [
        "import time; time.sleep(1000)",
        "import time\nwhile True: time.sleep(0.02); send(b'.')",
        "import _thread; lock = _thread.allocate_lock(); lock.acquire(); lock.acquire()",
    ],
    ids=["sleep", "sleep and send", "deadlock"],
)
def test_waiting_ends_a_program(program, monkeypatch):
    monkeypatch.setattr(exchange, "_ASLEEP_SECONDS", 0.3)
    transcript = run(program)
    assert (transcript.ending, transcript.detail) == ("time", "waiting")


def test_a_timer_does_not_tear_a_long_reply():
    program = """
import signal
ticks = []
signal.signal(signal.SIGPROF, lambda *_: ticks.append(send(b'!')))
signal.setitimer(signal.ITIMER_PROF, 0.001, 0.001)
while not ticks:  # On a busy machine, the first can be long in coming.
    pass
for _ in range(20):
    sum(range(100_000))
    send(b'x' * 100_000)
"""
    transcript = run(program, ())
    assert transcript.ending == "finished"
    assert transcript.output.count(b"x") == 2_000_000
    assert b"!" in transcript.output


def test_an_error_of_the_entry_is_our_fault():
    with pytest.raises(RunnerError, match="ZeroDivisionError"):
        run("1 / 0")
    assert run("send(b'next')").output == b"next"


@pytest.mark.parametrize("name", ["builtins.len", "random.Random.seed", "sys.modules"])
def test_unless_the_program_has_broken_the_interpreter(name):
    transcript = run(f"import builtins, random, sys; {name} = None; 1 / 0")
    assert transcript.ending == "forbidden"
    assert transcript.detail == f"replace {name.removeprefix('random.')}"


def test_an_entry_that_cannot_start_says_why():
    with pytest.raises(RunnerError, match="No module named 'nowhere'"):
        Sandbox(entry="nowhere:serve").run(b"")


@pytest.mark.parametrize(
    "options", [{"layers": ["chroot"]}, {"cpu_seconds": 0}, {"memory_bytes": 1e9}]
)
def test_bad_options_are_refused_at_once(options):
    with pytest.raises(ValueError, match="must be"):
        Sandbox(**options)


def test_a_dead_parent_is_replaced():
    with Sandbox(entry=PLAIN, layers=()) as sandbox:
        first = int(sandbox.run(PARENT_ID).output)
        os.kill(first, signal.SIGKILL)
        sandbox.run(HELLO)
        assert int(sandbox.run(PARENT_ID).output) != first


def test_closing_leaves_no_process_or_descriptor():
    descriptors = os.listdir("/dev/fd")
    with Sandbox(entry=PLAIN, layers=()) as sandbox:
        parent = int(sandbox.run(PARENT_ID).output)
    with pytest.raises(ProcessLookupError):
        os.killpg(parent, 0)
    assert set(os.listdir("/dev/fd")) <= set(descriptors)


def test_threads_get_their_own_replies():
    run("")
    with ThreadPoolExecutor(4) as pool:
        outputs = list(pool.map(lambda n: run(f"send(b'{n}')").output, range(40)))
    assert outputs == [b"%d" % n for n in range(40)]


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_forked_host_starts_its_own_parent():
    with Sandbox(entry=PLAIN, layers=()) as sandbox:
        ours = sandbox.run(PARENT_ID).output
        if (pid := os.fork()) == 0:
            try:
                theirs = sandbox.run(PARENT_ID).output
                sandbox.close()
                os._exit(int(theirs == ours))
            finally:
                os._exit(2)
        assert os.waitpid(pid, 0)[1] == 0
        assert sandbox.run(PARENT_ID).output == ours


KEY = bytes(range(channel.KEY_BYTES))
HEADERS = st.builds(
    channel.FRAME.pack,
    st.just(KEY),
    st.sampled_from([channel.OUTPUT, channel.FINISHED, channel.BLOCKED, channel.FAULT, b"?"]),
    st.integers(0, 8) | st.integers(0, 2**64 - 1),
)


def read_stream(chunks):
    output = bytearray()
    try:
        exchange._collect(iter(chunks), KEY, output)
    except (exchange._Ended, RunnerError) as end:
        return output, repr(end)
    return output, None


@given(st.lists(HEADERS | st.binary(max_size=8)).map(b"".join))
def test_any_stream_reads_the_same_however_it_is_cut(stream):
    assert read_stream([stream]) == read_stream([bytes([byte]) for byte in stream])


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM])
def test_a_run_that_is_killed_from_outside_is_made_again(number, monkeypatch):
    send, victims = exchange._send, []

    def send_and_kill_the_first(child, message):
        if not victims:
            os.kill(child.pid, signal.SIGSTOP)
        send(child, message)
        if not victims:
            victims.append(child.pid)
            os.kill(child.pid, number)
            with suppress(ProcessLookupError):
                os.kill(child.pid, signal.SIGCONT)

    monkeypatch.setattr(exchange, "_send", send_and_kill_the_first)
    transcript = run("send(b'done')")
    assert victims and (transcript.ending, transcript.output) == ("finished", b"done")
