"""The guards change nothing for a program that only computes."""

import sys

from tests.sandbox.sandboxes import PROGRAMS, kernel_on_and_off, run

ORDINARY = (PROGRAMS / "ordinary.py").read_text(encoding="utf-8")

# Importing these opens a browser or a window, or prints.
_NOISY = {"antigravity", "this", "idlelib", "turtledemo", "turtle", "tkinter"}
# Native code that reaches outside the process, and what cannot be imported without it.
_WITHHELD = {"ctypes", "mmap", "ssl", "sqlite3", "readline", "curses", "syslog", "faulthandler"} | {
    *("pwd", "grp", "spwd", "crypt", "nis", "ossaudiodev"),
}


@kernel_on_and_off
def test_an_ordinary_program_behaves_as_without_layers(layers):
    expected, found = run(ORDINARY, ()), run(ORDINARY, layers)
    assert found.output.splitlines() == expected.output.splitlines()
    assert found.ending == expected.ending == "finished"


@kernel_on_and_off
def test_the_standard_library_can_be_imported(layers):
    names = sorted(name for name in sys.stdlib_module_names - _NOISY if name[0] != "_")
    program = f"""
for name in {names}:
    try:
        __import__(name)
    except BaseException:
        send(name.encode() + b" ")
"""
    absent = set(run(program, ()).output.decode().split())
    refused = set(run(program, layers).output.decode().split())
    assert refused - absent - _WITHHELD == set()
