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

# The runner's own frames, below the program's and in the hooks above them.
_OUR_FRAMES: Final = 40
_KEPT_BYTES: Final = 400

_seed: Final = random.seed
_seed_method: Final = random.Random.seed
_set_max_digits: Final = sys.set_int_max_str_digits
_meter: Meter | None = None
_screen: TextIOWrapper | None = None
_printed = 0
_tail = b""


class _Console(BufferedIOBase):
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
        if _meter and _printed > MAX_PRINTED_BYTES:
            _meter.stop("printing")
        return len(data)

    def read(self, size: int | None = -1) -> bytes:
        if _meter:
            _meter.stop("input")
        return b""

    read1 = read


def install() -> None:
    """Call once in a process that is about to run a program."""
    time.sleep = lambda seconds: None
    random.seed = lambda a=None, version=2: _seed(0 if a is None else a, version)
    random.Random.seed = _seed_generator  # type: ignore[method-assign]
    sys.setrecursionlimit = _set_recursion_limit
    sys.breakpointhook = lambda *arguments, **options: None
    os._exit = lambda status: sys.exit(status)
    signal(SIGPROF, _out_of_time)


def reset() -> None:
    """Undo what the last load of the program may have done."""
    global _screen
    _screen = TextIOWrapper(_Console(), "utf-8", "backslashreplace")
    sys.stdin = sys.stdout = sys.stderr = _screen
    room_to_recurse(RECURSION_LIMIT)
    _set_max_digits(0)  # Printing a huge answer must not make it wrong. Time is limited anyway.
    _seed(0)


def screen() -> object:
    """The stream that `print` writes to, unless the program redirects it."""
    return _screen


def room_to_recurse(frames: int) -> None:
    setrecursionlimit(frames + _OUR_FRAMES)


def enter(meter: Meter) -> None:
    """From here to `leave`, the program is running."""
    global _meter, _printed, _tail
    _meter, _printed, _tail = meter, 0, b""
    setitimer(ITIMER_PROF, CALL_SECONDS)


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
