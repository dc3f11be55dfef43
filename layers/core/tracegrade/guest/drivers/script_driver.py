"""The driver for `script=True`: it runs the whole file as `__main__`, on the text of its input."""

import atexit
import builtins
import gc
import re
import resource
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from importlib import import_module
from resource import RLIMIT_STACK, setrlimit
from typing import Any, Final

from tracegrade.guest.drivers import streams
from tracegrade.guest.drivers.driver import Driver, run_aside
from tracegrade.guest.program import surroundings
from tracegrade.guest.program.compiling import Source
from tracegrade.guest.program.guarding import Run
from tracegrade.guest.program.loader import Loaded
from tracegrade.guest.program.patches import patch
from tracegrade.model.protocol import Failure, Request
from tracegrade.model.values import Snapshot

# What becomes of the empty line that `readline` gives at the end, or of tokens that have run out.
_NOTHING_LEFT: Final = re.compile(r"EOFError|StopIteration|ValueError: .*(: b?''|got 0\))$").match

_FUEL_OF_A_LARGE_TABLE: Final = 100_000

_at_exit: Final[list[Callable[[], object]]] = []


class ScriptDriver(Driver):
    SECONDS = surroundings.SCRIPT_SECONDS

    def __init__(self, request: Request, source: Source) -> None:
        super().__init__(request, source)
        patch(atexit, "register", _register)
        patch(resource, "setrlimit", _set_limit)
        if "threading" in request.source:  # It is slow to import.
            thread = import_module("threading").Thread
            patch(thread, "start", _run_in_line)
            patch(thread, "join", lambda self, timeout=None: None)
        self._builtins = {**vars(builtins)}

    def call(self, loaded: Loaded, arguments: Snapshot, fuel: int) -> Run:
        run = super().call(loaded, arguments, fuel)
        if run.fuel > _FUEL_OF_A_LARGE_TABLE:  # Two of them may not fit in memory.
            run_aside(lambda: (loaded.namespace.clear(), gc.collect()))
        return run

    def _run(self, loaded: Loaded, arguments: Sequence[Any]) -> object:
        assert loaded.script
        vars(builtins).update(self._builtins)  # Scripts put their own `input` and `print` there.
        if "fileinput" in sys.modules:  # It remembers the last run's stream.
            vars(sys.modules["fileinput"])["_state"] = None
        streams.connect(*arguments)
        if loaded.hooks.muted:
            loaded.hooks.muted = sys.stderr
        _at_exit.clear()
        with suppress(SystemExit):
            exec(loaded.script, loaded.namespace)
        while _at_exit:
            with suppress(SystemExit):
                _at_exit.pop()()
        streams.flush(loaded.namespace)
        return None

    def _explain(self, failure: Failure, loaded: Loaded, arguments: Sequence[Any]) -> Failure:
        text = f"{failure.name}: {failure.detail}"
        if failure.kind == "exception" and streams.met_the_end() and _NOTHING_LEFT(text):
            return Failure("input", failure.line, "end")
        return failure


def _register(function: Any, /, *arguments: object, **named: object) -> Any:
    _at_exit.append(partial(function, *arguments, **named))
    return function


def _run_in_line(thread: Any) -> None:
    """Scripts start one thread to get a larger stack, and the stack here is large already."""
    with suppress(SystemExit):
        thread.run()


def _set_limit(kind: int, limits: tuple[int, int], /) -> None:
    if kind != RLIMIT_STACK:
        setrlimit(kind, limits)
