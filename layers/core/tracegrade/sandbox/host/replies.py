"""Reading what a runner sent. It has run a stranger's program, so nothing in it is believed."""

import json
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, Final, TypeVar, get_args

from tracegrade.model.exceptions import RunnerError
from tracegrade.model.protocol import (
    MAX_HOLDINGS,
    MAX_REPLY_BYTES,
    MAX_STOPPED,
    Charge,
    Failure,
    FailureKind,
    Holding,
    HoldingKind,
    Measurement,
    Outcome,
    Reply,
    Request,
    Step,
    Transcript,
    goes_on,
)
from tracegrade.model.traces import Kind, Location, Recording, Trace
from tracegrade.model.wire import as_snapshot

_FAILURE_KINDS: Final = frozenset(get_args(FailureKind))
_LOCATION_KINDS: Final = frozenset(get_args(Kind))
_HOLDING_KINDS: Final = frozenset(get_args(HoldingKind))
_DEATHS: Final[dict[str, FailureKind]] = {
    "time": "time",
    "memory": "memory",
    "overflow": "memory",
    "crash": "crash",
    "forbidden": "blocked",
}
_CHARGE_TYPES: Final = (int, int, str, int, int, int, int, bool, int, int, int)
_MAX_TEXT: Final = 2_000
_MAX_COUNT: Final = 1 << 53

_T = TypeVar("_T")


def read_reply(transcript: Transcript, request: Request) -> Reply:
    """Raises RunnerError unless the transcript is one that serving `request` can give."""
    try:
        _require(len(transcript.output) <= MAX_REPLY_BYTES)
        reader = _Reader(request)
        *lines, rest = transcript.output.decode("ascii").split("\n")
        for line in lines:
            reader.take(*json.loads(line))
        if transcript.ending == "finished":
            _require(not rest and reader.awaited() in ("rung", None))
        else:
            reader.fail(Failure(_DEATHS[transcript.ending], 0, transcript.detail[:_MAX_TEXT]))
        return reader.reply()
    except (ValueError, TypeError, LookupError, RecursionError) as error:
        raise RunnerError(f"The runner's reply is malformed ({type(error).__name__}).") from error


class _Reader:
    def __init__(self, request: Request) -> None:
        self._request = request
        self._last_line = request.source.count("\n") + request.source.count("\r") + 1
        self._fields: dict[str, Any] = {}
        self._tests: list[Outcome] = []
        self._repeated: list[Outcome] = []
        self._inputs: list[Outcome] = []
        self._measurements: list[Measurement] = []
        self._over = False
        self._statement = 0

    def awaited(self) -> str | None:
        """The kind of message that comes next. The ladder may end before any rung."""
        if self._over:
            return None
        if "function_line" not in self._fields:
            return "loaded"
        if len(self._tests) < len(self._request.tests):
            return "test"
        if len(self._inputs) < len(self._request.inputs):
            return "input"
        if self._inputs and "recording" not in self._fields:
            return "recording"
        return "rung" if len(self._measurements) < len(self._request.ladder) else None

    def take(self, kind: str, *parts: Any) -> None:
        if kind == "statement" and self.awaited() == "loaded":
            self._statement = self._line(*_typed([*parts], (int,)))
            return
        if kind == "repeated" and not self._over and len(self._repeated) < len(self._tests):
            self._repeated.append(self._outcome(*parts))
            return
        if kind == "story" and self._request.narrate and "story" not in self._fields:
            self._fields["story"] = _each(self._step, *parts)
            return
        awaited = self.awaited()
        _require(not self._over)
        if kind == "paused" and awaited in ("test", "input", "rung"):
            _require(awaited != "input" or not self._inputs)
            self._fields["paused"] = self._over = True
            return
        _require(kind == "refused" or (awaited is not None and kind == awaited))
        if kind == "refused":
            self._fields["failure"], self._over = self._failure(*parts), True
            # Once the program has run, nothing can be blamed on the teacher.
            has_run = self._statement or "function_line" in self._fields
            _require(not (has_run and self._fields["failure"].kind == "prelude"))
        elif kind == "loaded":
            line, stopped = parts
            _require(type(line) is int and len(stopped) <= MAX_STOPPED)
            self._fields["function_line"] = self._line(line)
            self._fields["stopped"] = tuple(map(self._failure, stopped))
        elif kind == "recording":
            self._fields["recording"] = self._recording(*parts)
        elif kind == "rung":
            outcome, charges, holdings = parts
            held = None if holdings is None else _each(self._holding, holdings)
            _require(len(held or ()) <= MAX_HOLDINGS)
            self._add(kind, self._outcome(outcome), _each(self._charge, charges), held)
        else:
            self._add(kind, self._outcome(parts[0]))

    def fail(self, failure: Failure) -> None:
        """The process died. Blame the call that it was making."""
        awaited = self.awaited()
        if awaited in ("test", "input", "rung"):
            self._add(awaited, Outcome(failure=failure))
        elif awaited == "loaded":
            self._fields["failure"] = replace(failure, line=self._statement)
        elif awaited:
            self._fields["failure"] = failure

    def reply(self) -> Reply:
        return Reply(
            **self._fields,
            tests=tuple(self._tests),
            repeated=tuple(self._repeated),
            inputs=tuple(self._inputs),
            measurements=tuple(self._measurements),
        )

    def _add(
        self,
        kind: str,
        outcome: Outcome,
        charges: tuple[Charge, ...] = (),
        holdings: tuple[Holding, ...] | None = None,
    ) -> None:
        failure = outcome.failure
        self._over = failure is not None and not goes_on(self._request, kind, failure)
        if kind == "rung":
            n = self._request.ladder[len(self._measurements)][0]
            self._measurements.append(Measurement(n, outcome, charges, holdings))
        else:
            (self._tests if kind == "test" else self._inputs).append(outcome)

    def _line(self, line: int) -> int:
        """A program can give its own code any line number."""
        return line if 0 <= line <= self._last_line else 0

    def _outcome(self, fields: Any) -> Outcome:
        value, failure, printed, fuel = fields
        _require(type(printed) is str and len(printed) <= _MAX_TEXT)
        _require(type(fuel) is int and 0 <= fuel < _MAX_COUNT)
        failure = None if failure is None else self._failure(failure)
        return Outcome(as_snapshot(value), failure, _sound(printed), fuel)

    def _failure(self, fields: Any) -> Failure:
        kind, line, name, detail, driver_line = _typed(fields, (str, int, str, str, int))
        _require(kind in _FAILURE_KINDS)
        return Failure(kind, self._line(line), _sound(name), _sound(detail), driver_line)

    def _step(self, fields: Any) -> Step:
        number, line, call, result = _typed(fields, (int, int, str, str))
        _require(0 <= number < _MAX_COUNT)
        return Step(number, self._line(line), _sound(call), _sound(result))

    def _charge(self, fields: Any) -> Charge:
        site, line, name, times, work, depth, repeats, *rest = _typed(fields, _CHARGE_TYPES)
        _require(0 < times <= work < _MAX_COUNT)
        _require(0 <= depth < _MAX_COUNT and 0 <= repeats < _MAX_COUNT)
        return Charge(site, self._line(line), _sound(name), times, work, depth, repeats, *rest)

    def _holding(self, fields: Any) -> Holding:
        kind, name, line, items, doubtful = _typed(fields, (str, str, int, int, bool))
        _require(kind in _HOLDING_KINDS and 0 < items < _MAX_COUNT)
        return Holding(kind, _sound(name), self._line(line), items, doubtful)

    def _location(self, fields: Any) -> Location:
        location = Location(*_typed(fields, (str, *[int] * 4, str, int, int, bool, int, bool)))
        _require(location.kind in _LOCATION_KINDS and 0 <= location.line <= self._last_line)
        return location

    def _recording(self, places: Any, snapshots: Any, runs: Any) -> Recording:
        locations, values = _each(self._location, places), _each(as_snapshot, snapshots)
        calls = {
            index
            for index, value in enumerate(values)
            if type(value) is tuple and value[0] == "call" and type(value[1]) is str
        }
        is_call = [location.kind == "call" for location in locations]
        traces = []
        for run in runs:
            where, what, complete = _typed(run, (list, list, bool))
            _require(_are_indexes(where, locations) and _are_indexes(what, values))
            _require([is_call[at] for at in where] == [index in calls for index in what])
            traces.append(Trace(tuple(where), tuple(what), complete))
        _require(len(traces) == len(self._inputs))
        return Recording(locations, values, tuple(traces))


def _require(condition: bool) -> None:
    if not condition:
        raise ValueError("unexpected data")


def _typed(fields: Any, types: tuple[type, ...]) -> list[Any]:
    _require(type(fields) is list and tuple(map(type, fields)) == types)
    return fields  # type: ignore[no-any-return]


def _each(read: Callable[[Any], _T], items: Any) -> tuple[_T, ...]:
    _require(type(items) is list)
    return tuple(map(read, items))


def _are_indexes(indexes: list[Any], into: Sequence[object]) -> bool:
    if not {int}.issuperset(map(type, indexes)):
        return False
    return not indexes or (min(indexes) >= 0 and max(indexes) < len(into))


def _sound(text: str) -> str:
    """Short enough for a message, and without lone surrogates, which no encoder accepts."""
    return text[:_MAX_TEXT].encode("utf-8", "backslashreplace").decode()
