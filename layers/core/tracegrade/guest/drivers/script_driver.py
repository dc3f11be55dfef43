"""The driver for `script=True`: it runs the whole file as `__main__`, on the text of its input."""

import atexit
import builtins
import gc
import re
import resource
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, partial
from importlib import import_module
from resource import RLIMIT_STACK, setrlimit
from types import FunctionType, ModuleType
from typing import Any, Final

from tracegrade.guest.drivers import streams
from tracegrade.guest.drivers.driver import Driver, run_aside
from tracegrade.guest.program import surroundings
from tracegrade.guest.program.compiling import Source
from tracegrade.guest.program.guarding import Run
from tracegrade.guest.program.loader import Loaded
from tracegrade.guest.program.patches import patch
from tracegrade.model.protocol import HEAVY_FUEL, RUNAWAYS, Failure, Request
from tracegrade.model.values import Snapshot

# What becomes of the empty line that `readline` gives at the end, or of tokens that have run out.
_NOTHING_LEFT: Final = re.compile(r"EOFError|StopIteration|ValueError: .*(: b?''|got 0\))$").match
_FUEL_OF_A_LARGE_TABLE: Final = 100_000
# As far as a test's fuel goes, several times over, but still within the time of the process.
_SECONDS_WITHOUT_HOOKS: Final = 3

_at_exit: Final[list[Callable[[], object]]] = []


class ScriptDriver(Driver):
    _seconds = surroundings.SCRIPT_SECONDS

    def __init__(self, request: Request, source: Source) -> None:
        super().__init__(request, source)
        patch(atexit, "register", _register)
        patch(resource, "setrlimit", _set_limit)
        if "threading" in request.source:  # It is slow to import.
            thread = import_module("threading").Thread
            patch(thread, "start", _run_in_line)
            patch(thread, "join", lambda self, timeout=None: None)
        self._builtins = {**vars(builtins)}
        # Only hooks can see a forbidden call.
        self._plain = None if request.forbidden else cache(source.without_hooks)
        self._is_heavy = request.heavy
        self._test_fuel = request.test_fuel

    def test(self, loaded: Loaded, arguments: Snapshot, fuel: int) -> Run:
        """Hooks make a large table several times as slow to build, and it is built in each test.

        So they are left out once that shows. The clock then stands in for the budget.
        """
        if self._is_heavy and self._plain:
            return self._without_hooks(loaded, arguments, fuel)
        run = self.call(loaded, arguments, fuel)
        self._is_heavy = run.fuel >= HEAVY_FUEL
        failure = run.failure
        if not failure or failure.kind not in RUNAWAYS:
            return run
        if self._plain and self._is_heavy and (failure.kind, failure.name) == ("budget", "for"):
            again = self._without_hooks(loaded, arguments, fuel)
            if not again.failure:
                return again._replace(fuel=run.fuel)
            run = run._replace(fuel=self._test_fuel)  # The seconds that it took are worth as much.
        self._is_heavy = False  # It was no table, and the next trial needs the budget.
        return run

    def call(self, loaded: Loaded, arguments: Snapshot, fuel: int) -> Run:
        run = super().call(loaded, arguments, fuel)
        if self._is_heavy or run.fuel > _FUEL_OF_A_LARGE_TABLE:  # Two may not fit in memory.
            run_aside(partial(_start_afresh, loaded))
        return run

    def _without_hooks(self, loaded: Loaded, arguments: Snapshot, fuel: int) -> Run:
        assert self._plain
        loaded.script, self._seconds = self._plain(), _SECONDS_WITHOUT_HOOKS
        surroundings.reset(keeps_output=True)
        run = self.call(loaded, arguments, fuel)
        self._seconds = surroundings.SCRIPT_SECONDS
        return run

    def _run(self, loaded: Loaded, arguments: Sequence[Any]) -> object:
        assert loaded.script
        vars(builtins).update(self._builtins)  # Scripts put their own `input` and `print` there.
        if "fileinput" in sys.modules:  # It remembers the last run's stream.
            vars(sys.modules["fileinput"])["_state"] = None
        # What comes before the first read cannot depend on the input, and may fill a trace.
        streams.connect(arguments[0], when_read=loaded.hooks.hold_trace())
        if loaded.hooks.muted:
            loaded.hooks.muted = sys.stderr
        _at_exit.clear()
        with suppress(SystemExit):
            exec(loaded.script, loaded.namespace)
        _exit(loaded.namespace)
        return None

    def _explain(self, failure: Failure, loaded: Loaded, arguments: Sequence[Any]) -> Failure:
        lines = streams.lines_that_met_the_end()
        if failure.kind == "exception" and lines:
            is_past = failure.name == "IndexError" and failure.line in lines
            if is_past or _NOTHING_LEFT(f"{failure.name}: {failure.detail}"):
                return Failure("input", failure.line, "end")
        return failure


def _exit(namespace: dict[str, Any]) -> None:
    """As Python does. Each of these steps is where some scripts first write their answer."""
    while _at_exit:
        with suppress(SystemExit):
            _at_exit.pop()()
    streams.flush(sys.stdout)
    for name in reversed([*namespace]):  # A writer flushes as it dies, and still needs its modules.
        if not issubclass(type(namespace.get(name)), (ModuleType, FunctionType, type, int, str)):
            namespace.pop(name, None)
    streams.flush(sys.__stdout__)


def _start_afresh(loaded: Loaded) -> None:
    loaded.namespace.clear()
    loaded.namespace.update(loaded.preluded)
    gc.collect()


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
