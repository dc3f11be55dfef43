"""Each guard against files, processes and listeners that the test itself sets up."""

import os
import sys

import pytest

from tests.sandbox.confinement.canaries import ATTEMPTS, SECRET
from tests.sandbox.sandboxes import AUDIT, KERNEL, PLAIN, kernel_on_and_off, run, sandbox
from tracegrade.model.protocol import Transcript
from tracegrade.sandbox import channel
from tracegrade.sandbox.channel import LAYERS
from tracegrade.sandbox.host.runner import Sandbox
from tracegrade.sandbox.warm import parent


def attempt(name, canaries, layers):
    program = f"""
seen = None
try:
    {canaries.aim(ATTEMPTS[name].program)}
except OSError:
    pass
send(ascii(seen).encode())
"""
    return run(program, layers)


@pytest.mark.parametrize("name", ATTEMPTS)
def test_without_layers_the_attempt_succeeds(name, canaries):
    if name in ("system", "subprocess") and os.geteuid() != 0:
        pytest.skip("the limit on processes stops everyone but root")
    assert canaries.reached(attempt(name, canaries, ()).output.decode())


@kernel_on_and_off
@pytest.mark.parametrize("name", ATTEMPTS)
def test_an_attempt_is_refused_in_words(name, layers, canaries):
    transcript = attempt(name, canaries, layers)
    assert transcript == Transcript(b"", "forbidden", ATTEMPTS[name].phrase)
    assert not canaries.reached("")


@pytest.mark.parametrize(
    ("name", "layer"), [(name, layer) for name in ATTEMPTS for layer in ATTEMPTS[name].stopped_by]
)
def test_a_kernel_layer_stops_an_attempt_alone(name, layer, canaries):
    assert not canaries.reached(attempt(name, canaries, (layer,)).output.decode())


@pytest.mark.parametrize("layers", [LAYERS, AUDIT, KERNEL])
@pytest.mark.parametrize(
    "program",
    [
        "import ctypes; assert ctypes.CDLL(None).mkdir({new!r}.encode(), 0o700) == 0",
        "import sqlite3; sqlite3.connect({new!r}).execute('create table t (c)')",
        "import readline; readline.write_history_file({new!r})",
        "import sys; del sys.modules['posix']; import posix; posix.mkfifo({new!r})",
        "import _imp, posix; _imp.create_builtin(posix.__spec__).mkfifo({new!r})",
        "import sys; sys.path.insert(0, {folder!r}); import anything",
        "import builtins; builtins.type = 0; open({file!r})",
        "import os; os.fork() or os.mkdir({new!r})",
    ],
)
def test_other_roads_are_closed(program, layers, canaries):
    transcript = run(f"try:\n {canaries.aim(program)}\nexcept BaseException: send(b'no')", layers)
    assert transcript == Transcript(b"no")
    assert not canaries.reached("")


@kernel_on_and_off
@pytest.mark.parametrize(
    ("program", "phrase"),
    [
        ("import threading; threading.Thread(target=int).start()", "start a thread"),
        ("import resource; resource.setrlimit(resource.RLIMIT_CPU, (1, 1))", "change its limits"),
        ("import signal; signal.alarm(1)", "set a timer"),
        ("import sys; sys.settrace(print)", "use a debugger or profiler"),
        ("import sys; sys.addaudithook(print)", "inspect the grader"),
        ("try: open('data.txt')\nexcept Exception: pass", "open a file"),
    ],
)
def test_other_operations_are_refused_in_words(program, phrase, layers):
    assert run(program, layers) == Transcript(b"", "forbidden", phrase)


def test_no_module_keeps_a_function_that_was_taken_from_os():
    program = """
import os, sys
for module in list(sys.modules.values()):
    for value in list(vars(module).values()):
        for held in value if type(value) in (set, list, tuple) else [value]:
            if type(held) is type(len) and held.__module__ == "posix":
                if getattr(sys.modules["posix"], held.__name__) is not held:
                    send(held.__name__.encode())
"""
    assert run(program) == Transcript(b"")


@pytest.mark.parametrize("layers", [LAYERS, AUDIT, KERNEL])
def test_installed_packages_and_our_own_files_are_out_of_reach(layers):
    for path in (pytest.__file__, parent.__file__):
        program = f"try: open({path!r})\nexcept BaseException: send(b'no')"
        assert run(program, layers).output == b"no"


def test_the_environment_is_empty_even_without_layers(monkeypatch):
    monkeypatch.setenv("CANARY", SECRET)
    with Sandbox(entry=PLAIN, layers=()) as fresh:
        assert fresh.run(b"import os; send(repr(dict(os.environ)).encode())").output == b"{}"
        if sys.platform == "linux":
            initial = fresh.run(b"send(open('/proc/self/environ', 'rb').read())").output
            assert b"PYTHONHASHSEED" in initial
            assert SECRET.encode() not in initial


def test_no_descriptor_of_the_host_is_inherited(canaries):
    canaries.listener.set_inheritable(True)
    program = b"""
import os, stat
for descriptor in range(1024):
    try:
        send(stat.filemode(os.fstat(descriptor).st_mode)[0].encode())
    except OSError:
        pass
"""
    with Sandbox(entry=PLAIN) as fresh:
        assert fresh.run(program).output == b"cccpp"  # /dev/null three times, and its two pipes


@kernel_on_and_off
def test_nothing_is_left_for_the_next_program(layers):
    look = """
import builtins, math, os, signal, sys
state = math.pi, dict(os.environ), hasattr(builtins, "left"), "left" in sys.modules
send(repr((state, sys.getrecursionlimit(), signal.getsignal(signal.SIGTERM))).encode())
"""
    leave = """
import builtins, math, os, signal, sys
math.pi = builtins.left = sys.modules["left"] = 3
os.environ["LEFT"] = "behind"
sys.setrecursionlimit(77)
signal.signal(signal.SIGTERM, signal.SIG_IGN)
"""
    before = run(look, layers)
    assert run(leave + look, layers) != before
    assert run(look, layers) == before


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_an_earlier_request_is_nowhere_in_the_next_childs_memory():
    search = """
import re
found = False
with open("/proc/self/mem", "rb", 0) as memory:
    for low, high in re.findall(r"(\\w+)-(\\w+) rw", open("/proc/self/maps").read()):
        memory.seek(int(low, 16))
        found |= bool(re.search(rb"earlier-\\d{6}", memory.read(int(high, 16) - int(low, 16))))
send(b"%d" % found)
"""
    assert run(f"kept = 'earlier-123456'\n{search}", ()).output == b"1"
    assert run(search, ()).output == b"0"


@pytest.mark.parametrize("layers", [LAYERS, AUDIT, ()])
@pytest.mark.parametrize(
    "forged",
    [b'{"verdict": "efficient"}\n', channel.FRAME.pack(bytes(16), channel.OUTPUT, 4) + b"fake"],
    ids=["text", "frame"],
)
def test_writing_to_the_result_channel_ends_the_run(forged, layers):
    program = f"send(b'real'); import os; os.write({parent._REPLIES}, {forged!r}); send(b'more')"
    assert run(program, layers) == Transcript(b"real", "forbidden", "write to the grader's channel")


def test_the_channel_cannot_be_swapped_for_a_pipe_that_shows_the_key():
    program = f"""
import os
try:
    os.dup2(os.pipe()[1], {parent._REPLIES})
except OSError:
    send(b"no")
"""
    assert run(program, ()) == Transcript(b"no")


def test_only_the_layers_asked_for_are_active():
    assert sandbox(AUDIT).active_layers() == AUDIT
    assert sandbox(()).active_layers() == ()
