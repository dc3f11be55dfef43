"""Starts the warm parent under an outer filter that kills whoever calls prctl or Landlock."""

import ctypes, os, runpy, struct

PRCTL = {"x86_64": 157, "aarch64": 167}[os.uname().machine]
LANDLOCK_CREATE_RULESET = 444
LOAD, IF_EQUAL, RETURN, ALLOW, KILL = 0x20, 0x15, 0x06, 0x7FFF0000, 0x80000000
steps = [
    (LOAD, 0, 0, 0),
    (IF_EQUAL, 2, 0, PRCTL),
    (IF_EQUAL, 1, 0, LANDLOCK_CREATE_RULESET),
    (RETURN, 0, 0, ALLOW),
    (RETURN, 0, 0, KILL),
]
code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *step) for step in steps))
prctl = ctypes.CDLL(None).prctl
assert prctl(38, 1, 0, 0, 0) == 0
assert prctl(22, 2, struct.pack("HP", len(steps), ctypes.addressof(code)), 0, 0) == 0
runpy.run_path(os.path.abspath(f"{__file__}/../../../../layers/core/tracegrade/sandbox/warm/bootstrap.py"), run_name="__main__")
