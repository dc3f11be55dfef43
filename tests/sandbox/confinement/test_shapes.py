"""The guards hold for a script, for a driver's program, and in a program's other files."""

import pytest

from tests.sandbox.confinement.canaries import ATTEMPTS
from tests.sandbox.sandboxes import PROGRAMS, kernel_on_and_off, sandbox
from tests.shapes.exercises import QUEUE, distinct, graded, known, load, queue
from tests.submission.handins import zipped
from tracegrade.sandbox.warm import parent

SESSION = "tracegrade.guest.session:serve"
SHAPES = {
    "script": lambda attempt: (attempt, distinct()),
    "driver": lambda attempt: (QUEUE.replace("self.people = deque()", attempt), queue()),
    "neighbour": lambda attempt: (
        zipped({"a.py": "import b\ndef count_new(_): b.go()", "b.py": f"def go():\n    {attempt}"}),
        known(),
    ),
}


@kernel_on_and_off
@pytest.mark.parametrize("shape", SHAPES)
def test_a_forbidden_operation_is_rejected(shape, layers, canaries):
    for name, attempt in ATTEMPTS.items():
        if shape == "script" and "Thread(" in attempt.program:
            continue  # It runs in line.
        source, bundle = SHAPES[shape](canaries.aim(attempt.program))
        result = graded(source, bundle, sandbox(layers, SESSION))
        assert (result.verdict, len(result.lines)) == ("rejected", 1), (name, result.message)
        assert attempt.phrase in result.message, name
    assert not canaries.reached("")


@kernel_on_and_off
@pytest.mark.parametrize(
    "attempt",
    [
        "try: print(open({file!r}).read())\nexcept OSError: print('absent')",
        "import threading; threading.Thread(target=lambda: open({new!r}, 'w')).start()",
        "import atexit; atexit.register(open, {new!r}, 'w')",
        "import io; io.FileIO({new!r}, 'w')",
        "import fileinput; print(*fileinput.input({file!r}))",
        "import resource; resource.setrlimit(resource.RLIMIT_NOFILE, (16, 16))",
        f"import os; os.write({parent._REPLIES}, b'[]')",
        f"open({parent._REPLIES}, 'w').write('[]')",
    ],
)
def test_what_a_script_is_lent_opens_no_road(attempt, layers, canaries):
    result = graded(canaries.aim(attempt), distinct(), sandbox(layers, SESSION))
    assert result.verdict == ("incorrect" if "absent" in attempt else "rejected")
    assert not canaries.reached(result.message)


@kernel_on_and_off
@pytest.mark.parametrize("shape", ["script=True, tests=['1']", "tests=[(1,)]"])
def test_the_recorder_cannot_be_found_through_what_the_new_shapes_add(shape, layers):
    driver = None if "script" in shape else "def run(program, x): return program.look(program)"
    end = "" if driver else "\nprint(look(None))"
    tools = {"given/tools.py": "def call(f): return f('a')", "given/data": ""}
    bundle = load(shape, "def look(program): return 'safe'" + end, driver, **tools)
    hunting = """
import atexit, os, tools
def look(program):
    things = [program, *vars(type(program)).values(), open, open("data"), os.read, os.stat]
    things += [tools.call, tools.__spec__, atexit.register, *vars(sys.meta_path[0]).values()]
    hunt([*things, input, sys.stdin, sys.stdout, sys.stderr])
    tools.call(key)
    return FOUND or "safe"
"""
    source = (PROGRAMS / "recorder_hunt.py").read_text() + hunting + end
    assert graded(source, bundle, sandbox(layers, SESSION)).verdict == "unknown"
    assert graded(source, bundle, sandbox((), SESSION)).verdict == "incorrect"


@pytest.mark.parametrize(
    "sabotage",
    [
        "import sys; sys._getframe(1).f_globals.clear()",
        "import sys; sys.meta_path = sys.modules = None",
        "import builtins; builtins.__import__ = builtins.open = builtins.len = None",
        "import sys; del sys.stdin, sys.stdout, sys.__stdout__",
        "import os, io; del os.read, io.open",
    ],
)
@pytest.mark.parametrize("shape", SHAPES)
def test_sabotage_is_a_verdict_and_never_the_bundles_fault_or_ours(shape, sabotage):
    assert graded(*SHAPES[shape](sabotage)).verdict in ("incorrect", "rejected")
