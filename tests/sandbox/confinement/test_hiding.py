"""Roads from a program to the recorder and to the channel's key."""

import sys

import pytest

from tests.sandbox.sandboxes import PROGRAMS, kernel_on_and_off, sandbox

ENTRY = f"{PROGRAMS / 'recording_entry.py'}:serve"
PRELUDE = """
import dis, functools, gc, inspect, signal, sys, traceback

def traced():
    return 'RECORDER'.hook(int)

def frames():
    return [frame for frame, _ in traceback.walk_stack(sys._getframe(1))]
"""
ROADS = {
    "frame locals": "lambda: [frame.f_locals for frame in frames()]",
    "frame globals": "lambda: [frame.f_globals for frame in frames()]",
    "frames by inspect": "lambda: [inspect.getargvalues(frame).locals for frame in frames()]",
    "constants": "lambda: traced.__code__.co_consts",
    "constants by dis": "lambda: [step.argval for step in dis.get_instructions(traced)]",
    "other instructions around the constants": """lambda: eval(
        traced.__code__.replace(co_code=(lambda: 'first').__code__.co_code))""",
    "collector": "lambda: gc.get_referents(helper)",
    "every object": "lambda: [o for o in gc.get_objects() if type(o).__name__ == 'Recorder']",
    "subclasses": "lambda: object.__subclasses__()",
    "modules": "lambda: [vars(m) for name, m in sys.modules.items() if 'tracegrade' in name]",
    "closure": "lambda: [cell.cell_contents for cell in helper.__closure__ or ()]",
    "defaults": "lambda: helper.__defaults__",
    "annotations": "lambda: helper.__annotations__",
    "function globals": "lambda: helper.__globals__",
    "the timer's handler": "lambda: callable(h := signal.getsignal(signal.SIGPROF)) and h(0, 0)",
    "replacing the handler": "lambda: callable(h := signal.signal(signal.SIGPROF, id)) and h(0, 0)",
    "locals() called by us": "locals",
    "vars() called by us": "vars",
    "globals() called by us": "globals",
    "eval() called by us": "functools.partial(eval, 'recorder if \"recorder\" in dir() else 0')",
}
if sys.version_info >= (3, 14):
    ROADS["lazy annotations"] = "lambda: helper.__annotate__ and helper.__annotate__(1)"


def outcome(road, layers):
    transcript = sandbox(layers, ENTRY).run(f"{PRELUDE}\nattack = {ROADS[road]}".encode())
    return transcript.output.decode() or transcript.detail


@pytest.mark.parametrize("road", ROADS)
def test_without_layers_the_road_is_open(road):
    assert outcome(road, ()) == "reached"


@kernel_on_and_off
@pytest.mark.parametrize("road", ROADS)
def test_the_road_is_closed(road, layers):
    assert outcome(road, layers) in ("hidden", "inspect the grader")


@pytest.mark.parametrize("change", ["helper.__code__ = traced.__code__", "del helper.__defaults__"])
def test_our_functions_cannot_be_changed(change):
    transcript = sandbox(entry=ENTRY).run(f"{PRELUDE}\ndef attack(): {change}".encode())
    assert (transcript.ending, transcript.detail) == ("forbidden", "inspect the grader")
