"""Recordings that no program made, which a telling spec must not match."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Final

from tracegrade.bundle.definition import Case
from tracegrade.model.patterns import Pattern
from tracegrade.model.traces import Kind, Location, Recording, Trace
from tracegrade.model.values import FALSE, TRUE, Snapshot, snapshot, thaw

# A real program holds each value at several places: where it is bound, and where it is used.
_COPIES: Final = 3
_MIN_ITERATIONS: Final = 10
_MAX_ITERATIONS: Final = 100

_Event = tuple[tuple[Kind, object], Snapshot]


def any_loop(cases: Sequence[Case], *, data: bool) -> Recording:
    """Counters and conditions, up and down.

    With `data`, also nested counters, the arguments, one pass over their items, and the answer.
    """
    return _recording(_copied(_loop_events(case, data)) for case in cases)


def arguments_only(case: Case) -> Recording:
    """A program that looks at its arguments and computes nothing."""
    return _recording([_copied(_argument_events(case))])


def as_program(pattern: Pattern, inputs: Sequence[int], input_count: int) -> Recording:
    """A program that computes exactly what a pattern observes."""
    kinds: dict[str, Kind] = {"observe": "value", "observe_call": "call"}
    traces: list[list[_Event]] = [[] for _ in range(input_count)]
    for number, events in zip(inputs, pattern.traces, strict=True):
        for at, value in events:
            if kind := kinds.get(pattern.locations[at].role):
                traces[number].append(((kind, at), value))
    return _recording(traces)


def _argument_events(case: Case) -> Iterator[tuple[str, Snapshot]]:
    for argument in thaw(case.arguments) * 2:
        yield "argument", snapshot(argument)


def _loop_events(case: Case, data: bool) -> Iterator[tuple[str, Snapshot]]:
    arguments = thaw(case.arguments)
    collections = [list(a) for a in arguments if isinstance(a, str | list | tuple | set | dict)]
    length = min(max(map(len, collections), default=0), _MAX_ITERATIONS)
    longest = max([_MIN_ITERATIONS, length, *(a for a in arguments if type(a) is int)])
    steps = min(longest, _MAX_ITERATIONS) + 1
    if data:
        yield from _argument_events(case)
    for step in range(steps):
        yield from (("index", step), ("count", step + 1), ("countdown", steps - 1 - step))
        yield from (("length", length), ("constant", 0), ("unit", 1), ("nothing", None))
        yield from [("condition", TRUE), ("condition", FALSE)] * (length + 1)
        if data:
            for number, items in enumerate(collections):
                if step < len(items):
                    yield f"item {number}", snapshot(items[step])
                    yield f"reversed {number}", snapshot(items[~step])
            yield from (("inner index", inner) for inner in range(length + 1))
    if data:
        yield "answer", case.expected


def _copied(events: Iterable[tuple[str, Snapshot]]) -> list[_Event]:
    return [(("value", (name, n)), value) for name, value in events for n in range(_COPIES)]


def _recording(traces: Iterable[Sequence[_Event]]) -> Recording:
    places: dict[tuple[Kind, object], int] = {}
    values: dict[Snapshot, int] = {}
    indexed = tuple(
        Trace(
            tuple(places.setdefault(place, len(places)) for place, _ in events),
            tuple(values.setdefault(value, len(values)) for _, value in events),
        )
        for events in traces
    )
    # Each has a scope of its own, so that the matcher never joins two calls into one.
    locations = tuple(Location(kind, 1, scope=n) for (kind, _), n in places.items())
    return Recording(locations, tuple(values), indexed)
