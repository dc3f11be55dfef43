"""The spec's side of matching, worked out once for each pattern."""

from collections.abc import Hashable
from types import FunctionType
from typing import Any, TypeVar

from tracegrade.matching.distinctiveness import distinctiveness
from tracegrade.matching.equality import Expected
from tracegrade.model.freezing import frozen
from tracegrade.model.patterns import Pattern, Role, SpecLocation
from tracegrade.model.traces import Kind
from tracegrade.model.values import Snapshot

_Value = TypeVar("_Value")
_Events = tuple[tuple[tuple[int, _Value], ...], ...]
"""For each input, `(spec location, value)` in order."""


@frozen(eq=False)
class Observation:
    """A pattern's traces restricted to one location. Equal ones are the same object."""

    kind: Kind
    traces: tuple[tuple[Expected, ...], ...]


@frozen(eq=False)
class Plan:
    """A pattern, taken apart. Spec locations are indexes into the pattern's `locations`."""

    pattern: Pattern
    observations: dict[int, Observation]
    """The locations that a witness must map, the most telling first."""
    traces: tuple[tuple[tuple[int, Expected], ...], ...]
    """The pattern's traces without their covers."""
    call_covers: tuple[tuple[Expected, ...], ...]
    loop_covers: tuple[tuple[int, ...], ...]
    distinctiveness: float


class Planner:
    """Makes plans. They share one object for one question, so a Matcher answers each only once."""

    def __init__(self) -> None:
        self._functions: dict[Hashable, Any] = {}
        self._expected: dict[Hashable, Expected] = {}
        self._observations: dict[Hashable, Observation] = {}

    def plan(self, pattern: Pattern) -> Plan:
        traces = self._expecting(pattern, "observe", "observe_call")
        observations = {
            at: self._observation(pattern.locations[at], at, traces)
            for at in sorted({at for trace in traces for at, _ in trace})
        }
        telling = sorted(observations, key=lambda at: -distinctiveness(observations[at].traces))
        return Plan(
            pattern=pattern,
            observations={at: observations[at] for at in telling},
            traces=traces,
            call_covers=_values(self._expecting(pattern, "cover_call")),
            loop_covers=_values(_events(pattern, "cover_loop")),
            distinctiveness=distinctiveness(_values(traces)),
        )

    def _expecting(self, pattern: Pattern, *roles: Role) -> _Events[Expected]:
        return tuple(
            tuple((at, self._expect(pattern.locations[at], value)) for at, value in trace)
            for trace in _events(pattern, *roles)
        )

    def _expect(self, location: SpecLocation, value: Snapshot) -> Expected:
        is_call = location.role != "observe"
        key, equal = self._function(location.key), self._function(location.equal)
        question = (is_call, id(key), id(equal), value)
        if question not in self._expected:
            self._expected[question] = Expected(value, is_call, key, equal)
        return self._expected[question]

    def _function(self, function: Any) -> Any:
        """A lambda is a new object in each run of a spec, yet the same function."""
        if type(function) is not FunctionType:
            return function
        if function.__closure__ or function.__defaults__ or function.__kwdefaults__:
            return function
        identity = id(function.__code__), id(function.__globals__)
        return self._functions.setdefault(identity, function)

    def _observation(
        self, location: SpecLocation, at: int, traces: _Events[Expected]
    ) -> Observation:
        kind: Kind = "value" if location.role == "observe" else "call"
        own = tuple(tuple(value for place, value in trace if place == at) for trace in traces)
        return self._observations.setdefault(own, Observation(kind, own))


def _events(pattern: Pattern, *roles: Role) -> _Events[Any]:
    wanted = {at for at, location in enumerate(pattern.locations) if location.role in roles}
    return tuple(tuple(event for event in trace if event[0] in wanted) for trace in pattern.traces)


def _values(traces: _Events[_Value]) -> tuple[tuple[_Value, ...], ...]:
    return tuple(tuple(value for _, value in trace) for trace in traces)
