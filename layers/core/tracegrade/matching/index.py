"""The student's side of matching, worked out once for each recording."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Sequence
from functools import cached_property
from itertools import chain
from typing import TypeAlias

from tracegrade.matching.budget import Budget
from tracegrade.matching.equality import Comparer
from tracegrade.model.traces import Kind, Recording, Trace

Target: TypeAlias = tuple[int, ...]
"""The student locations that one spec location is mapped to: several when it is one-to-many."""


class IndexedTrace:
    """A trace, and the positions in it of each location's events."""

    def __init__(self, trace: Trace) -> None:
        self.locations = trace.locations
        self.values = trace.values
        self.complete = trace.complete

    @cached_property
    def positions(self) -> dict[int, list[int]]:
        positions = defaultdict(list)
        for position, location in enumerate(self.locations):
            positions[location].append(position)
        return dict(positions)

    def restrict(self, locations: Collection[int]) -> Sequence[int]:
        """The positions of the events at any of `locations`, in order."""
        positions = self.positions
        if len(locations) == 1:
            (only,) = locations
            return positions.get(only, ())
        found = [positions[location] for location in locations if location in positions]
        return sorted(chain.from_iterable(found))


class Index:
    """A recording, with everything about it that specs can share."""

    def __init__(self, recording: Recording) -> None:
        self.locations = recording.locations
        self.values = recording.values
        self.traces = [IndexedTrace(trace) for trace in recording.traces]
        self.budget = Budget()
        self.answers = Comparer(recording.values, self.budget)

    @cached_property
    def families(self) -> dict[Kind, list[Target]]:
        """The locations over which a student may have split one of a spec's.

        They are in one function, and bind the same variable, return, or make the same call.
        """
        groups: dict[tuple[Kind, int, Hashable], list[int]] = defaultdict(list)
        first: dict[int, int] = {}
        for trace in self.traces:
            for at, positions in trace.positions.items():
                first.setdefault(at, trace.values[positions[0]])
        for at in sorted(first):
            location = self.locations[at]
            if location.kind == "call":
                groups["call", location.scope, self.call_name(first[at])].append(at)
            elif location.kind == "value" and location.variable:
                groups["value", location.scope, location.variable].append(at)
        families: dict[Kind, list[Target]] = {"value": [], "call": []}
        for (kind, _, _), members in groups.items():
            if len(members) > 1:
                families[kind].append(tuple(members))
        return families

    def call_name(self, value: int) -> str:
        """The library function that an event of a call location names."""
        call = self.values[value]
        return call[1] if type(call) is tuple and len(call) > 1 and type(call[1]) is str else ""
