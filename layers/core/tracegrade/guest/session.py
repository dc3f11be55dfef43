"""Serving one Request inside the sandbox.

Each result is sent as a line of JSON as soon as it exists. If the process then dies, the grader
still knows which call it died in. `sandbox.host.replies` reads these lines.
"""

import warnings
from collections.abc import Callable
from typing import Any, Final

from tracegrade.guest.climbing import climb
from tracegrade.guest.hooks.counter import Counter
from tracegrade.guest.hooks.recorder import Recorder
from tracegrade.guest.program import surroundings
from tracegrade.guest.program.compiling import Compiled, Refused, Source
from tracegrade.guest.program.guarding import Run
from tracegrade.guest.program.loader import Loaded, Loader
from tracegrade.model.protocol import (
    MAX_REPLY_BYTES,
    MAX_STOPPED,
    Request,
    decode_request,
    encode_request,
)
from tracegrade.model.values import TOO_LARGE, snapshot, thaw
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


def serve(request: bytes, send: Callable[[bytes], None]) -> None:
    surroundings.install()
    session = _Session(decode_request(request), send)
    try:
        session.run()
    except Refused as refused:
        session.send("refused", _fields(refused.failure))


def warm_up() -> None:
    """Serves a program of our own, so that children start with warm caches and tuned bytecode."""
    warnings.simplefilter("ignore")
    arguments = encode(snapshot(([3, 1, 2, 3, 1],)))
    request = Request(
        _WARM_UP, "f", tests=(arguments,), inputs=(arguments,), ladder=((5, arguments),)
    )
    for _ in range(2):
        serve(encode_request(request), lambda line: None)


_WARM_UP: Final = """
def f(xs):
    kept, counts = [], {}
    for i, x in enumerate(sorted(xs, key=lambda x: -x)):
        counts[x] = counts.get(x, 0) + 1
        if x not in kept and xs[:i] != kept:
            kept += [x]
    while len(xs) > 1:
        xs.remove(max(xs))
    return [x * 2 for x in kept if x < xs[0]]
"""


class _Session:
    def __init__(self, request: Request, send: Callable[[bytes], None]) -> None:
        self._request = request
        self._send = send
        self._room = MAX_REPLY_BYTES - _RESERVED_BYTES
        self._load_fuel = _LOADS_PER_LADDER * request.test_fuel

    def send(self, *message: object) -> None:
        line = encode(message) + b"\n"
        self._room -= len(line)
        self._send(line)

    def run(self) -> None:
        request = self._request
        source = Source(request.source, request.function, request.forbidden)
        self._loader = Loader(source, request)
        counting = source.for_counting()
        tracing = source.for_tracing() if request.inputs else None
        first = self._loader.load(counting, lambda line: self.send("statement", line))
        stopped = list(first.stopped.values())
        self.send("loaded", source.function_line, [*map(_fields, stopped[:MAX_STOPPED])])

        loaded, spent = None, 0
        for arguments in request.tests:
            loaded = self._fresh(counting, loaded)
            run = loaded.call(_thawed(arguments), request.test_fuel)
            if not self._answer("test", run):
                return
            spent += run.fuel
        can_keep_state = not all(statement.inert for statement in source.statements)
        is_cheap = loaded and loaded.fuel <= _CHEAP_LOAD_FUEL and spent <= _REPEAT_FUEL
        if can_keep_state and is_cheap:
            self._repeat(self._loader.load(counting))
        if tracing and not self._trace(tracing, counting):
            return
        climb(request.ladder, request.ladder_fuel, lambda *rung: self._measure(counting, *rung))

    def _repeat(self, loaded: Loaded) -> None:
        for arguments in self._request.tests[:_MAX_REPEATED]:
            run = loaded.call(_thawed(arguments), 2 * _REPEAT_FUEL)
            outcome = _outcome(run)
            if len(encode(outcome)) > _MAX_REPEATED_BYTES:
                return
            self.send("repeated", outcome)
            if run.failure:
                return

    def _trace(self, tracing: Compiled[Recorder], counting: Compiled[Counter]) -> bool:
        loaded, recorder, fuel = None, tracing.hooks, self._request.test_fuel
        too_slow: Run | None = None
        for arguments in self._request.inputs:
            loaded = self._fresh(tracing, loaded)
            recorder.start_trace()
            run = loaded.call(_thawed(arguments), fuel)
            if not recorder.end_trace():
                # A full trace ends the call. The light hooks find its answer much sooner.
                run = too_slow or self._loader.load(counting).call(_thawed(arguments), fuel)
            succeeded = self._answer("input", run)
            if run.failure and run.failure.kind == "budget":
                too_slow = run
            elif not succeeded:
                return False
        recording = recorder.recording()
        locations, traces = map(_fields, recording.locations), map(_fields, recording.traces)
        self.send("recording", [*locations], recording.values, [*traces])
        return True

    def _fresh(self, compiled: Compiled[Counter], last: Loaded | None) -> Loaded:
        return last if last and last.fuel > _CHEAP_LOAD_FUEL else self._loader.load(compiled)

    def _answer(self, kind: str, run: Run) -> bool:
        """Sends a call's outcome, and says whether to go on."""
        outcome = _outcome(run)
        kept_for_traces = _RECORDING_BYTES if self._request.inputs else 0
        if len(encode(outcome)) > self._room - kept_for_traces:
            outcome[0] = TOO_LARGE
        self.send(kind, outcome)
        return run.failure is None

    def _measure(
        self, compiled: Compiled[Counter], n: int, arguments: bytes, fuel: int
    ) -> int | None:
        loaded = self._loader.load(compiled)
        self._load_fuel -= loaded.fuel
        compiled.hooks.muted = surroundings.screen()
        compiled.hooks.entries_to_remember = _REMEMBERED_ENTRIES if n <= _SMALL_SIZE else 0
        run = loaded.call(_thawed(arguments), fuel)
        charges = [*map(_fields, (*compiled.hooks.charges(), *loaded.unseen))]
        compiled.hooks.entries_to_remember = 0
        line = encode(("rung", _outcome(run), charges)) + b"\n"
        self._room -= len(line)
        if self._room < 0:
            return None
        self._send(line)
        return None if run.failure or self._load_fuel < 0 else run.fuel


def _thawed(arguments: bytes) -> Any:
    return thaw(decode(arguments))


def _outcome(run: Run) -> list[object]:
    return [snapshot(run.value), run.failure and _fields(run.failure), run.printed]


def _fields(record: Any) -> list[object]:
    return [getattr(record, name) for name in record.__dataclass_fields__]
