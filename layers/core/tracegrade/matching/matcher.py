"""The paper's Matches: try each assignment of a spec's choices until one embeds."""

from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from typing import Literal

from tracegrade.matching.budget import STEPS, GaveUpError
from tracegrade.matching.candidates import CandidateGraph
from tracegrade.matching.covers import Covers, Uncovered
from tracegrade.matching.index import Index, Target
from tracegrade.matching.plan import Plan
from tracegrade.matching.search import Search, Witness
from tracegrade.model.freezing import frozen
from tracegrade.model.patterns import Pattern
from tracegrade.model.traces import Recording


@frozen
class Match:
    """Whether a program matches a spec. Only `status` and `explored` say anything about a miss."""

    status: Literal["match", "no match", "gave up"]
    lines: tuple[int, ...] = ()
    """The student's lines whose events the witness used, or that a cover permitted."""
    distinctiveness: float = 0.0
    """Higher for more, and more distinctive, shared values. Comparable between specs."""
    pattern: Pattern | None = None
    witness: Mapping[int, Target] = field(default_factory=dict)
    """From indexes into the pattern's locations to indexes into the recording's."""
    embedding: tuple[tuple[int, ...], ...] = ()
    """For each input, where in the student's trace each of the spec's observations is."""
    covered: tuple[int, ...] = ()
    """The recording's loop and call locations that needed a cover."""
    explored: int = 0
    """How many mappings, whole or in part, were tested."""

    @property
    def choices(self) -> tuple[tuple[str, bool], ...]:
        return self.pattern.choices if self.pattern else ()


class Matcher:
    """Matches one recording against any number of specs, which share what is learnt about it."""

    def __init__(self, recording: Recording, *, steps: int = STEPS) -> None:
        self._index = Index(recording)
        self._steps = steps
        self._graphs: dict[tuple[tuple[int, ...], bool], CandidateGraph] = {}

    def match(self, plans: Sequence[Plan], inputs: tuple[int, ...], *, full: bool) -> Match:
        """The match of the most distinctive pattern that has one.

        `inputs` holds, for each trace of a pattern, the index of the recording's trace.
        """
        graph = self._graph(inputs, full)
        if graph is None:
            return Match("no match")
        budget, left = self._index.budget, self._steps
        explored, decided = 0, True
        ranked = sorted(plans, key=lambda plan: -plan.distinctiveness)
        for plan in ranked:
            # One hard pattern must not use up the steps of an easy one that comes after it.
            budget.left = share = left if plan is ranked[-1] else left // 2
            match = _embed(plan, graph)
            left -= share - budget.left
            explored += match.explored
            if match.status == "match":
                return replace(match, explored=explored)
            decided = decided and match.status == "no match"
        return Match("no match" if decided else "gave up", explored=explored)

    def uncovered(self, plan: Plan, inputs: tuple[int, ...]) -> list[Uncovered] | None:
        """The loops and calls that stand between a pattern and a full match.

        None when something else does: its observations do not embed exactly.
        """
        graph = self._graph(inputs, True)
        self._index.budget.left = self._steps
        try:
            if graph is None or (candidates := graph.for_plan(plan)) is None:
                return None
            covers = Covers(plan, self._index, graph.traces)
            if Search(plan, self._index, graph.traces, covers.suffice).find(candidates) is not None:
                return []
            witness = Search(plan, self._index, graph.traces).find(candidates)
            if witness is None:
                return None
            return covers.left_over({at for target in witness.values() for at in target})
        except GaveUpError:
            return None

    def _graph(self, inputs: tuple[int, ...], full: bool) -> CandidateGraph | None:
        """None when the traces that a match needs are missing."""
        if (inputs, full) not in self._graphs:
            if not inputs or max(inputs) >= len(self._index.traces):
                return None
            traces = [self._index.traces[number] for number in inputs]
            if full and not all(trace.complete for trace in traces):
                return None
            self._graphs[inputs, full] = CandidateGraph(self._index, traces, full=full)
        return self._graphs[inputs, full]


_NO_CANDIDATES = Match("no match")


def _embed(plan: Plan, graph: CandidateGraph) -> Match:
    search = None
    try:
        candidates = graph.for_plan(plan) if plan.observations or graph.full else None
        if candidates is None:
            return _NO_CANDIDATES
        covers = Covers(plan, graph.index, graph.traces) if graph.full else None
        search = Search(plan, graph.index, graph.traces, covers.suffice if covers else None)
        witness = search.find(candidates)
        if witness is None:
            return Match("no match", explored=search.explored)
        return _describe(plan, graph, search, witness, covers)
    except GaveUpError:
        return Match("gave up", explored=search.explored if search else 0)


def _describe(
    plan: Plan, graph: CandidateGraph, search: Search, witness: Witness, covers: Covers | None
) -> Match:
    embedding = search.embedding(witness) or []
    used = {
        trace.locations[position]
        for trace, positions in zip(graph.traces, embedding, strict=True)
        for position in positions
    }
    covered = set()
    if covers:
        covered = {at for n in range(len(graph.traces)) for at in covers.unobserved(n, used)}
    return Match(
        "match",
        lines=tuple(sorted({graph.index.locations[at].line for at in used | covered})),
        distinctiveness=plan.distinctiveness,
        pattern=plan.pattern,
        witness={at: tuple(m for m in witness[at] if m in used) for at in sorted(witness)},
        embedding=tuple(map(tuple, embedding)),
        covered=tuple(sorted(covered)),
        explored=search.explored,
    )
