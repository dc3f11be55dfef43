"""Serving one Request inside the sandbox.

Each result is sent as a line of JSON as soon as it exists. If the process then dies, the grader
still knows which call it died in. `sandbox.host.replies` reads these lines.
"""

import warnings
from collections.abc import Callable
from time import process_time
from typing import Final

from tracegrade.guest.climbing import Climb
from tracegrade.guest.drivers import driver_for
from tracegrade.guest.hooks.circling import Circling
from tracegrade.guest.hooks.counter import Counter
from tracegrade.guest.hooks.holdings import MEASURED_SIZES, Holdings
from tracegrade.guest.hooks.places import Places
from tracegrade.guest.hooks.recorder import Recorder
from tracegrade.guest.program import patches, surroundings
from tracegrade.guest.program.compiling import Compiled, Source
from tracegrade.guest.program.guarding import Run
from tracegrade.guest.program.loader import Loaded, Loader
from tracegrade.guest.program.source_files import Refused
from tracegrade.model.protocol import (
    EXCEPTIONS,
    MAX_REPLY_BYTES,
    MAX_STOPPED,
    Failure,
    Request,
    decode_request,
    goes_on,
    lost_fuel,
)
from tracegrade.model.values import TOO_LARGE, raised, snapshot
from tracegrade.model.wire import decode, encode

# Past this, the tests share one load, as when the top level builds a large table.
_CHEAP_LOAD_FUEL: Final = 50_000
# Sizes never share one, so the ladder ends when loading has taken this many times a test's fuel.
_LOADS_PER_LADDER: Final = 3
# Repeating the tests on one load only earns a note, so it may not take much time or reply.
_REPEAT_FUEL: Final = 300_000
_MAX_REPEATED: Final = 20
_MAX_REPEATED_BYTES: Final = 2_000
_SMALL_SIZE: Final = 32
_REMEMBERED_ENTRIES: Final = 200
# Kept for failures and for answers that turn out to be too large.
_RESERVED_BYTES: Final = 100_000
_RECORDING_BYTES: Final = 1_500_000
# With the longest call still to come, this leaves the process within its ten seconds.
_SECONDS_BEFORE_A_PAUSE: Final = 3


def serve(request: bytes, send: Callable[[bytes], None]) -> None:
    """`warm_up` must have been called, in this process or its parent."""
    session = _Session(decode_request(request), send)
    try:
        session.run()
    except Refused as refused:
        session.send("refused", _fields(refused.failure))
    except _Pause:
        session.send("paused")
    finally:
        patches.undo()


def warm_up() -> None:
    """Makes our changes to the standard library, once for all children.

    Serving a sample program here as well would delay the first child, and speed up none.
    """
    warnings.simplefilter("ignore")
    surroundings.install()


class _Pause(Exception):
    """The other calls need a fresh process: see `sandbox.host.asking`."""


class _Session:
    def __init__(self, request: Request, send: Callable[[bytes], None]) -> None:
        self._request = request
        self._send = send
        self._room = MAX_REPLY_BYTES - _RESERVED_BYTES
        self._load_fuel = _LOADS_PER_LADDER * request.test_fuel
        self._has_called = self._has_failed = False

    def send(self, *message: object) -> None:
        self._send_line(_line(*message))

    def _send_line(self, line: bytes) -> None:
        self._room -= len(line)
        self._send(line)

    def run(self) -> None:
        request = self._request
        source = Source(request)
        self._loader = Loader(source, request)
        self._driver = driver_for(request, source)
        counting = source.for_counting()
        tracing = source.for_tracing() if request.inputs else None
        first = self._loader.load(counting, lambda line: self.send("statement", line))
        stopped = list(first.stopped.values())
        self.send("loaded", source.function_line, [*map(_fields, stopped[:MAX_STOPPED])])

        loaded, spent, lost = None, 0, 0
        for arguments in request.tests:
            self._pause_if_late()
            if request.trial_fuel and lost >= request.spare_fuel:
                raise _Pause
            loaded = self._fresh(counting, loaded)
            run = self._test(loaded, arguments)
            if request.narrate:
                self.send("story", [*map(_fields, self._driver.story())])
            if not self._answer("test", run):
                return
            self._has_failed |= bool(run.failure) and not request.shape.raises
            spent += run.fuel
            lost += lost_fuel(request, run.failure, run.fuel)
        can_keep_state = not all(statement.inert for statement in source.statements)
        is_cheap = loaded and loaded.fuel <= _CHEAP_LOAD_FUEL and spent <= _REPEAT_FUEL
        needs_no_note = request.narrate or request.trial_fuel or self._has_failed
        if can_keep_state and is_cheap and not needs_no_note:
            self._repeat(self._loader.load(counting))
        if tracing and not self._trace(tracing, counting):
            return
        self._places = Places(counting.hooks.sites)
        climb = Climb(request)
        for n, arguments in request.ladder:
            fuel = climb.fuel_for(n)
            if fuel is None or (used := self._measure(counting, n, arguments, fuel)) is None:
                return
            climb.add(n, used)

    def _call(self, loaded: Loaded, arguments: bytes, fuel: int) -> Run:
        self._has_called = True
        return self._driver.call(loaded, decode(arguments), fuel)

    def _test(self, loaded: Loaded, arguments: bytes) -> Run:
        self._has_called = True
        fuel = self._request.trial_fuel or self._request.test_fuel
        loaded.hooks.circling = Circling(loaded.hooks.sites)
        try:
            return self._driver.test(loaded, decode(arguments), fuel)
        except Refused as refused:
            if not self._request.trial_fuel:
                raise
            return Run(None, refused.failure, "", 0)  # Other tests may not need what it lacks.
        finally:
            loaded.hooks.circling = None

    def _pause_if_late(self) -> None:
        """A function's tables are built as it loads, and its tests can share that load."""
        request = self._request
        only_counts_passes = request.trial_fuel or self._has_failed
        may_pause = self._has_called and (only_counts_passes or not request.shape.function)
        if may_pause and process_time() > _SECONDS_BEFORE_A_PAUSE:
            raise _Pause

    def _repeat(self, loaded: Loaded) -> None:
        for arguments in self._request.tests[:_MAX_REPEATED]:
            run = self._call(loaded, arguments, 2 * _REPEAT_FUEL)
            outcome = self._outcome(run)
            if len(encode(outcome)) > _MAX_REPEATED_BYTES:
                return
            self.send("repeated", outcome)
            if run.failure and not goes_on(self._request, "repeated", run.failure):
                return

    def _trace(self, tracing: Compiled[Recorder], counting: Compiled[Counter]) -> bool:
        self._pause_if_late()
        loaded, recorder, fuel = None, tracing.hooks, self._request.test_fuel
        too_slow: Run | None = None
        for arguments in self._request.inputs:
            loaded = self._fresh(tracing, loaded)
            recorder.start_trace()
            run = self._call(loaded, arguments, fuel)
            if not recorder.end_trace():
                # A full trace ends the call. The light hooks find its answer much sooner.
                run = too_slow or self._test(self._loader.load(counting), arguments)
            if not self._answer("input", run):
                return False
            if run.failure and run.failure.kind == "budget":
                too_slow = run
        recording = recorder.recording()
        locations, traces = map(_fields, recording.locations), map(_fields, recording.traces)
        self.send("recording", [*locations], recording.values, [*traces])
        return True

    def _fresh(self, compiled: Compiled[Counter], last: Loaded | None) -> Loaded:
        if last and last.fuel > _CHEAP_LOAD_FUEL:
            return self._loader.resume(last)
        return self._loader.load(compiled)

    def _answer(self, kind: str, run: Run) -> bool:
        """Sends a call's outcome, and says whether to go on."""
        outcome = self._outcome(run)
        kept_for_traces = _RECORDING_BYTES if self._request.inputs else 0
        line = _line(kind, outcome)
        if len(line) > self._room - kept_for_traces:
            line = _line(kind, [TOO_LARGE, *outcome[1:]])
        self._send_line(line)
        return run.failure is None or goes_on(self._request, kind, run.failure)

    def _measure(
        self, compiled: Compiled[Counter], n: int, arguments: bytes, fuel: int
    ) -> int | None:
        """The fuel that was used, or None if the ladder ends here."""
        self._pause_if_late()
        loaded = self._loader.load(compiled)
        self._load_fuel -= loaded.fuel
        compiled.hooks.muted = surroundings.unread_stream()
        compiled.hooks.entries_to_remember = _REMEMBERED_ENTRIES if n <= _SMALL_SIZE else 0
        holdings = compiled.hooks.holdings = self._holdings(loaded, n)
        run = self._call(loaded, arguments, fuel)
        compiled.hooks.holdings = None
        if holdings and self._request.shape.driver and not run.failure:
            holdings.look()  # At what the driver's last calls added.
        if line := compiled.hooks.overflowed:  # It went on, but not to its real answer.
            run = run._replace(failure=Failure("recursion", line))
        charges = [*map(_fields, (*compiled.hooks.charges(), *loaded.unseen))]
        compiled.hooks.entries_to_remember = 0
        largest = holdings.largest() if holdings else None
        held = None if largest is None else [*map(_fields, largest)]
        message = _line("rung", self._outcome(run), charges, held)
        self._room -= len(message)
        if self._room < 0:
            return None
        self._send(message)
        return None if run.failure or self._load_fuel < 0 else run.fuel

    def _holdings(self, loaded: Loaded, n: int) -> Holdings | None:
        if n not in MEASURED_SIZES:
            return None
        is_script = self._request.shape.script
        return Holdings(n, self._places, loaded.namespace, loaded.preluded, is_script=is_script)

    def _outcome(self, run: Run) -> list[object]:
        value = snapshot(run.value)
        if self._request.shape.raises and run.failure and run.failure.kind in EXCEPTIONS:
            value = raised(*run.raised)
        return [value, run.failure and _fields(run.failure), run.printed, run.fuel]


def _line(*message: object) -> bytes:
    return encode(message) + b"\n"


def _fields(record: object) -> list[object]:
    return [*vars(record).values()]
