"""How near a program comes to a pattern that it does not match."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, islice
from typing import Final

from tracegrade.likeness.movements import usual_movements
from tracegrade.matching import Matcher
from tracegrade.matching.budget import STEPS, GaveUpError
from tracegrade.matching.distinctiveness import distinctiveness
from tracegrade.matching.equality import Expected
from tracegrade.matching.index import Index
from tracegrade.matching.plan import Observation, Plan, Planner
from tracegrade.model.patterns import Pattern
from tracegrade.model.traces import Recording
from tracegrade.model.values import Snapshot

# Aligning two series takes the product of their lengths, so only their beginnings are compared.
_MAX_WANTED: Final = 30
_MAX_HELD: Final = 150
_MAX_ATOMS: Final = 100
# What an unequal value earns if it has all the right parts.
_RESEMBLANCE: Final = 0.6
# The part of a score that is earned by changing a container in the spec's way.
_SAME_CHANGE: Final = 0.4
# By how a movement's name ends. A spec and a program may work from opposite ends and still make the
# same change. The first that applies is the main one. Any program adds at an end, so that is none.
_CHANGES: Final = {
    "reordering items": ("swaps", "swaps neighbours", "is reordered"),
    "removing items": ("shrinks inside",),
    "inserting items": ("grows inside",),
    "cutting off an end": ("shrinks at front", "shrinks at end"),
    "updating a table": ("is updated", "dict grows", "dict shrinks", "set grows", "set shrinks"),
}


@dataclass(frozen=True)
class Stumble:
    """The first of a pattern's observations that cannot be embedded after those before it."""

    input: int
    event: int
    """Its index among the observations on that input."""
    location: int


def observations(pattern: Pattern) -> list[list[tuple[int, Snapshot]]]:
    """A pattern's traces without their covers."""
    return [
        [(at, value) for at, value in trace if pattern.locations[at].role.startswith("observe")]
        for trace in pattern.traces
    ]


def first_stumble(
    matcher: Matcher, planner: Planner, pattern: Pattern, inputs: tuple[int, ...]
) -> Stumble | None:
    """None if there is no observation that fails. A prefix of a match matches, so this bisects."""
    traces = observations(pattern)
    events = [(n, event) for n, trace in enumerate(traces) for event in range(len(trace))]
    good, bad = 0, len(events) + 1
    while bad - good > 1:
        middle = (good + bad) // 2
        number, event = events[middle - 1]
        later: list[list[tuple[int, Snapshot]]] = [[] for _ in traces[number + 1 :]]
        kept = [*traces[:number], traces[number][: event + 1], *later]
        prefix = replace(pattern, traces=tuple(map(tuple, kept)))
        match = matcher.match([planner.plan(prefix)], inputs, full=False)
        if match.status == "match":
            good = middle
        else:
            bad = middle
    if good == len(events):
        return None
    number, event = events[good]
    return Stumble(number, event, traces[number][event][0])


def change_of(observation: Observation) -> str:
    return _main_change([expected.value for expected in trace] for trace in observation.traces)


def _main_change(histories: Iterable[Sequence[Snapshot]]) -> str:
    """Empty if there is none."""
    movements: set[str] = set()
    for history in histories:
        movements |= usual_movements([value for value, _ in groupby(history[:_MAX_HELD])])
    shown = (name for name, ends in _CHANGES.items() if any(m.endswith(ends) for m in movements))
    return next(shown, "")


class Nearness:
    """Scores, from 0 to 1, of how much a program's locations resemble a spec's."""

    def __init__(self, recording: Recording) -> None:
        self._index = Index(recording)
        self._ranked: dict[Hashable, list[tuple[float, int]]] = {}
        self._likeness: dict[tuple[Expected, int], float] = {}
        self._atoms: dict[Snapshot, Counter[Hashable]] = {}

    def of_plan(self, plan: Plan, inputs: tuple[int, ...]) -> float:
        total = weights = 0.0
        for observation in plan.observations.values():
            weight = 0.1 + distinctiveness(observation.traces)
            total += weight * max(self.closest(observation, inputs), default=(0.0, 0))[0]
            weights += weight
        return total / weights if weights else 0.0

    def closest(self, observation: Observation, inputs: tuple[int, ...]) -> list[tuple[float, int]]:
        """`(score, student location)`, the closest first."""
        if (observation, inputs) not in self._ranked:
            scores: dict[int, float] = {}
            count = sum(min(len(wanted), _MAX_WANTED) for wanted in observation.traces)
            for wanted, number in zip(observation.traces, inputs, strict=True):
                trace = self._index.traces[number]
                for at, positions in trace.positions.items():
                    if wanted and self._index.locations[at].kind == observation.kind:
                        held = [trace.values[position] for position in positions[:_MAX_HELD]]
                        # A long series resembles any short one by chance.
                        fit = 0.7 + 0.3 * min(1, len(wanted) / len(positions))
                        score = fit * self._align(wanted[:_MAX_WANTED], held) / count
                        scores[at] = scores.get(at, 0.0) + score
            if change := change_of(observation):
                for at, score in scores.items():
                    scores[at] = (1 - _SAME_CHANGE) * score
                    if self.change(at, inputs) == change:
                        scores[at] += _SAME_CHANGE
            ranked = [(score, at) for at, score in scores.items() if score]
            self._ranked[observation, inputs] = sorted(ranked, key=lambda pair: -pair[0])
        return self._ranked[observation, inputs]

    def change(self, at: int, inputs: Sequence[int]) -> str:
        return _main_change(self.series(at, number) for number in inputs)

    def series(self, at: int, number: int) -> list[Snapshot]:
        """The values of a student's location on one of the recording's inputs."""
        trace = self._index.traces[number]
        return [self._index.values[trace.values[p]] for p in trace.positions.get(at, ())]

    def _align(self, wanted: Sequence[Expected], held: Sequence[int]) -> float:
        """The longest common subsequence, in which a similar value counts for a part of one."""
        row = [0.0] * (len(held) + 1)
        for expected in wanted:
            above, row = row, [0.0]
            for column, value in enumerate(held):
                paired = above[column] + self._like(expected, value)
                row.append(max(paired, above[column + 1], row[column]))
        return row[-1]

    def _like(self, expected: Expected, value: int) -> float:
        if (expected, value) not in self._likeness:
            self._index.budget.left = STEPS
            try:
                equal = self._index.answers[expected][value]
            except GaveUpError:
                equal = False
            ours, theirs = self._parts(expected.value), self._parts(self._index.values[value])
            shared = 2 * (ours & theirs).total() / max(1, ours.total() + theirs.total())
            self._likeness[expected, value] = 1.0 if equal else _RESEMBLANCE * shared**2
        return self._likeness[expected, value]

    def _parts(self, value: Snapshot) -> Counter[Hashable]:
        if value not in self._atoms:
            self._atoms[value] = Counter(islice(_atoms(value), _MAX_ATOMS))
        return self._atoms[value]


def _atoms(value: Snapshot) -> Iterator[Hashable]:
    """The letters and numbers in a value, whatever holds them."""
    if isinstance(value, str):
        yield from value
    elif not isinstance(value, tuple) or value[0] in ("bool", "float"):
        yield value
    else:
        first = 2 if value[0] in ("call", "opaque") else 1
        yield from value[1:first]  # Its name is one atom.
        for part in value[first:]:
            yield from _atoms(part)
