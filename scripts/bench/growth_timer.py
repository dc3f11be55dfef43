"""A sandbox entry that times a plain, uninstrumented program at rising sizes."""

import gc
import io
import json
import pickle
import sys
import time
from collections.abc import Callable
from typing import Any

from tracegrade.guest.program.finding import Definitions

# Short runs are repeated until they add up to this, and the fastest one counts.
REPEAT_SECONDS = 0.004
MAX_REPEATS = 3


def time_program(request: bytes, send: Callable[[bytes], None]) -> None:
    """Sends `[n, CPU seconds]` for each size, until one is slow enough or the call fails."""
    source, name, inputs, enough_seconds = pickle.loads(request)
    sys.stdout = io.StringIO()
    sys.setrecursionlimit(200_000)
    gc.disable()
    code = compile(source, "submission.py", "exec")
    for n, pickled in inputs:
        runs: list[float] = []
        while len(runs) < MAX_REPEATS and sum(runs) < REPEAT_SECONDS:
            module: dict[str, Any] = {"__name__": "submission"}
            try:
                exec(code, module)
                arguments = pickle.loads(pickled)
                function = Definitions(module, {}, ["submission"], {}).find(name, len(arguments))
                runs.append(_seconds(function, arguments))
            except Exception:
                return
        send(json.dumps([n, min(runs)]).encode() + b"\n")
        if min(runs) > enough_seconds:
            return


def _seconds(function: Callable[..., object], arguments: tuple[object, ...]) -> float:
    start = time.thread_time()
    function(*arguments)
    return time.thread_time() - start
