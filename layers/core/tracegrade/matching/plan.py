"""The spec's side of matching, worked out once for each pattern."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any
from weakref import WeakKeyDictionary, WeakValueDictionary

from tracegrade.matching.distinctiveness import evidence
from tracegrade.matching.equality import Expected, expect
from tracegrade.model.patterns import Pattern
from tracegrade.model.traces import Kind


@dataclass(frozen=True, eq=False)
class Observation:
    """A pattern's traces restricted to one location. Equal ones are the same object."""

    kind: Kind
    traces: tuple[tuple[Expected, ...], ...]


@dataclass(frozen=True)
class Plan:
    """A pattern, taken apart. Spec locations are indexes into the pattern's `locations`."""

    observations: dict[int, Observation]
    """The locations that a witness must map, the most telling first."""
    traces: tuple[tuple[tuple[int, Expected], ...], ...]
    """The pattern's traces without their covers."""
    call_covers: tuple[tuple[Expected, ...], ...]
    loop_covers: tuple[tuple[int, ...], ...]
    evidence: float


_plans: WeakKeyDictionary[Pattern, Plan] = WeakKeyDictionary()
_observations: WeakValueDictionary[Hashable, Observation] = WeakValueDictionary()


def plan_for(pattern: Pattern) -> Plan:
    plan = _plans.get(pattern)
    if plan is None:
        plan = _plans[pattern] = _make_plan(pattern)
    return plan


def _make_plan(pattern: Pattern) -> Plan:
    def events(*roles: str) -> list[list[tuple[int, Any]]]:
        return [
            [event for event in trace if pattern.locations[event[0]].role in roles]
            for trace in pattern.traces
        ]

    traces = tuple(
        tuple((at, expect(pattern.locations[at], value)) for at, value in trace)
        for trace in events("observe", "observe_call")
    )
    observations = {}
    for location in sorted({at for trace in traces for at, _ in trace}):
        kind: Kind = "value" if pattern.locations[location].role == "observe" else "call"
        own = tuple(tuple(value for at, value in trace if at == location) for trace in traces)
        observations[location] = _observations.setdefault(own, Observation(kind, own))
    return Plan(
        observations=dict(sorted(observations.items(), key=lambda o: -evidence(o[1].traces))),
        traces=traces,
        call_covers=tuple(
            tuple(expect(pattern.locations[at], call) for at, call in trace)
            for trace in events("cover_call")
        ),
        loop_covers=tuple(tuple(bound for _, bound in trace) for trace in events("cover_loop")),
        evidence=evidence([[value for _, value in trace] for trace in traces]),
    )
