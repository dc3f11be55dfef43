"""What a program finds around it: no keyboard, a bounded screen, no waiting, and a fixed seed.

The state is in this module's globals, where the program cannot look, and not on the streams.
"""

import os
import random
import sys
import time
from io import BufferedIOBase, TextIOWrapper
from signal import ITIMER_PROF, SIGPROF, setitimer, signal
from sys import getrecursionlimit, setrecursionlimit
from typing import Any, Final

from tracegrade.guest.hooks.meter import Meter

MAX_PRINTED_BYTES: Final = 1_000_000
"""In one call or top-level statement."""

RECURSION_LIMIT: Final = 1_000
MAX_RECURSION_LIMIT: Final = 50_000
"""What `sys.setrecursionlimit` grants at most. The stack has room for this many."""

CALL_SECONDS: Final = 4
"""Processor time for one call: a backstop for work that no hook sees, which names the line."""
SCRIPT_SECONDS: Final = 6

# The runner's own frames, below the program's and in the hooks above them.
_OUR_FRAMES: Final = 39
_KEPT_BYTES: Final = 400

_seed: Final = random.seed
_seed_method: Final = random.Random.seed
_set_max_digits: Final = sys.set_int_max_str_digits
_meter: Meter | None = None
_screen: TextIOWrapper | None = None
_printed = 0
_tail = b""
_output: bytearray | None = None
"""All that the call has printed, where that is its answer."""
_aside: TextIOWrapper | None = None


class Console(BufferedIOBase):
    name = "<console>"

    def writable(self) -> bool:
        return True

    def readable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        global _printed, _tail
        data = bytes(memoryview(data))
        _printed += len(data)
        _tail = (_tail + data[-_KEPT_BYTES:])[-_KEPT_BYTES:]
        if _output is not None:
            _output.extend(data)
        if _meter and _printed > MAX_PRINTED_BYTES:
            _meter.stop("printing")
        return len(data)

    def read(self, size: int | None = -1) -> bytes:
        if _meter:
            _meter.stop("input")
        return b""

    read1 = read


class Discard(BufferedIOBase):
    """Standard error, where it must stay out of the answer."""

    name = "<stderr>"

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        return memoryview(data).nbytes


def install() -> None:
    """Call once, before any program runs."""
    time.sleep = lambda seconds: None
    random.seed = lambda a=None, version=2: _seed(0 if a is None else a, version)
    random.Random.seed = _seed_generator  # type: ignore[method-assign]
    sys.setrecursionlimit = _set_recursion_limit
    sys.breakpointhook = lambda *arguments, **options: None
    os._exit = lambda status: sys.exit(status)
    signal(SIGPROF, _out_of_time)


def reset(*, keeps_output: bool = False) -> None:
    """Undo what the last load of the program may have done."""
    global _screen, _aside, _output
    _screen = _aside = TextIOWrapper(Console(), "utf-8", "backslashreplace")
    _output = bytearray() if keeps_output else None
    if keeps_output:
        _aside = TextIOWrapper(Discard(), "utf-8", "backslashreplace")
    sys.stdin, sys.stdout, sys.stderr = _screen, _screen, _aside
    room_to_recurse(RECURSION_LIMIT)
    _set_max_digits(0)  # Printing a huge answer must not make it wrong. Time is limited anyway.
    _seed(0)


def unread_stream() -> object:
    """The stream whose text is no part of the answer."""
    return _aside


def output() -> str:
    """What the last call printed, if it was kept."""
    return bytes(_output or b"").decode("utf-8", "replace")


def room_to_recurse(frames: int) -> None:
    setrecursionlimit(frames + _OUR_FRAMES)


def enter(meter: Meter, seconds: int) -> None:
    """From here to `leave`, the program is running."""
    global _meter, _printed, _tail
    _meter, _printed, _tail = meter, 0, b""
    if _output:
        _output.clear()
    setitimer(ITIMER_PROF, seconds)


def leave() -> tuple[int, str]:
    """Returns how many bytes the program printed, and the last of them."""
    global _meter
    _meter = None
    setitimer(ITIMER_PROF, 0)
    try:  # noqa: SIM105 (`suppress` is slow)
        TextIOWrapper.flush(_screen)  # type: ignore[arg-type]
    except Exception:  # The program can close or replace any part of it.
        pass
    return _printed, _tail.decode("utf-8", "ignore")


def _seed_generator(self: random.Random, a: Any = None, version: int = 2) -> None:
    _seed_method(self, 0 if a is None else a, version)


def _set_recursion_limit(limit: int, /) -> None:
    wanted = min(range(limit).stop, MAX_RECURSION_LIMIT) + _OUR_FRAMES
    setrecursionlimit(max(wanted, getrecursionlimit()))


def _out_of_time(number: int, frame: object) -> None:
    if _meter:
        _meter.stop("time")
