"""The search for a witness among the matchings of the candidate graph.

The paper lists whole matchings and tests each. Here, a location that is not mapped yet stands for
all its candidates at once. Embedding that looser mapping from the left and from the right gives
each spec event a window, and a candidate that misses a window is dropped with every matching that
would have used it.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from itertools import chain
from typing import Final, TypeAlias

from tracegrade.matching.bipartite import has_complete_matching
from tracegrade.matching.equality import Answers
from tracegrade.matching.index import Index, IndexedTrace, Target
from tracegrade.matching.plan import Plan

Graph: TypeAlias = dict[int, list[Target]]
Witness: TypeAlias = dict[int, Target]
_Window: TypeAlias = tuple[int, int, Answers]

_FAILURES_BEFORE_RESTART: Final = 6


class Search:
    """One call of the paper's Embed.

    `acceptable` is asked about the student locations that a witness may still use. If it refuses
    some locations, it must refuse every subset of them.
    """

    def __init__(
        self,
        plan: Plan,
        index: Index,
        traces: Sequence[IndexedTrace],
        acceptable: Callable[[AbstractSet[int]], bool] | None = None,
    ) -> None:
        self.explored = 0
        """How many mappings, whole or in part, were tested."""
        self._traces = traces
        self._budget = index.budget
        self._acceptable = acceptable or (lambda locations: True)
        self._events = [[(at, index.answers[e]) for at, e in trace] for trace in plan.traces]
        self._dead_ends: Counter[int] = Counter()

    def find(self, graph: Graph) -> Witness | None:
        """A witness, with early candidates preferred. Raises GaveUpError."""
        self.explored = 1
        witness = self._first_choices(graph)
        pending, failures = [graph], 0
        while witness is None and pending:
            narrowed = self._narrow(pending.pop())
            if narrowed is not None:
                witness = self._first_choices(narrowed)
                pending += self._halves(narrowed)
            elif pending:
                failures += 1
                if failures == _FAILURES_BEFORE_RESTART:
                    # The first splits were made blind. By now the troublemakers are known.
                    pending = [graph]
            if witness is None and pending:
                self.explored += 1
        return witness

    def embedding(self, witness: Witness) -> list[list[int]] | None:
        """For each input, the earliest position of each spec event in the student's trace."""
        found = []
        for events, trace in zip(self._events, self._traces, strict=True):
            positions = self._scan(events, trace, witness, trace.restrict(_union(witness.values())))
            if len(positions) < len(events):
                return None
            found.append(positions)
        return found

    def _first_choices(self, graph: Graph) -> Witness | None:
        """The obvious mapping, if it is a witness. For real programs it nearly always is."""
        self._budget.spend(sum(map(len, graph.values())))
        witness: Witness = {}
        taken: set[int] = set()
        for at in sorted(graph, key=lambda at: (len(graph[at]) > 1, at)):
            target = next(filter(taken.isdisjoint, graph[at]), None)
            if target is None:
                return None
            witness[at] = target
            taken.update(target)
        in_order = len(graph) < 2 or self.embedding(witness) is not None
        return witness if in_order and self._acceptable(taken) else None

    def _halves(self, graph: Graph) -> list[Graph]:
        """Split one location's candidates in two. The preferred half is last."""
        undecided = [at for at, targets in graph.items() if len(targets) > 1]
        if not undecided:
            return []
        # Deciding the troublemakers first keeps the search from failing on them again and again.
        at = min(undecided, key=lambda at: len(graph[at]) / (1 + self._dead_ends[at]))
        middle = len(graph[at]) // 2
        return [{**graph, at: graph[at][middle:]}, {**graph, at: graph[at][:middle]}]

    def _narrow(self, graph: Graph) -> Graph | None:
        """Drop the candidates that no witness can use. None when there is no witness."""
        self._budget.spend(100 + 3 * sum(map(len, graph.values())))
        graph = _without_taken(graph)
        allowed = {at: _union(targets) for at, targets in graph.items()}
        usable = _union(allowed.values())
        for events, trace in zip(self._events, self._traces, strict=True):
            windows = self._windows(events, trace, allowed, trace.restrict(usable))
            if windows is None:
                return None
            for at, own in windows.items():
                if len(graph[at]) > 1:
                    graph[at] = [target for target in graph[at] if self._fits(own, trace, target)]
                    if not graph[at]:
                        self._dead_ends[at] += 1
                        return None
                    allowed[at] = _union(graph[at])
        neighbours = list(allowed.values())
        if has_complete_matching(neighbours, self._budget) and self._acceptable(_union(neighbours)):
            return graph
        return None

    def _windows(
        self,
        events: Sequence[tuple[int, Answers]],
        trace: IndexedTrace,
        allowed: Mapping[int, AbstractSet[int]],
        positions: Sequence[int],
    ) -> dict[int, list[_Window]] | None:
        """For each spec location, the first and last position that each of its events can have."""
        earliest = self._scan(events, trace, allowed, positions)
        if len(earliest) < len(events):
            self._dead_ends[events[len(earliest)][0]] += 1
            return None
        latest = self._scan(events[::-1], trace, allowed, positions[::-1])[::-1]
        windows: dict[int, list[_Window]] = {}
        for (at, equal), first, last in zip(events, earliest, latest, strict=True):
            windows.setdefault(at, []).append((first, last, equal))
        return windows

    def _scan(
        self,
        events: Sequence[tuple[int, Answers]],
        trace: IndexedTrace,
        allowed: Mapping[int, Target | AbstractSet[int]],
        positions: Sequence[int],
    ) -> list[int]:
        """The greedy subsequence test: the positions of as many of the events as embed."""
        self._budget.spend(len(positions) + 2 * len(events))
        locations, values, remaining = trace.locations, trace.values, iter(positions)
        found = []
        for at, equal in events:
            here = allowed[at]
            for position in remaining:
                if locations[position] in here and equal[values[position]]:
                    found.append(position)
                    break
            else:
                break
        return found

    def _fits(self, windows: Sequence[_Window], trace: IndexedTrace, target: Target) -> bool:
        positions = trace.restrict(target)
        self._budget.spend(8 + len(positions))
        values, remaining = trace.values, iter(positions)
        for first, last, equal in windows:
            for position in remaining:
                if position > last:
                    return False
                if position >= first and equal[values[position]]:
                    break
            else:
                return False
        return True


def _without_taken(graph: Graph) -> Graph:
    """A witness is injective, so a location's only candidate is nobody else's."""
    owners = {m: at for at, targets in graph.items() if len(targets) == 1 for m in targets[0]}
    taken = owners.keys()
    return {
        at: [t for t in targets if taken.isdisjoint(t) or all(owners.get(m) == at for m in t)]
        for at, targets in graph.items()
    }


def _union(groups: Iterable[Iterable[int]]) -> set[int]:
    return set(chain.from_iterable(groups))
