"""What a full match adds: every loop and every call that hides one is observed or covered."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from collections.abc import Set as AbstractSet
from itertools import pairwise

from tracegrade.matching.bipartite import has_complete_matching
from tracegrade.matching.index import Index, IndexedTrace
from tracegrade.matching.plan import Plan
from tracegrade.model.freezing import frozen


@frozen
class Uncovered:
    """A loop or call that is neither observed nor covered on the pattern's `input`th input."""

    location: int
    input: int
    call: str
    """The library function, or nothing for a loop."""
    runs: tuple[int, ...]
    """The length of each run of a loop. A call has a 1 for each time that it was made."""


class Covers:
    """A pattern's covers, held against a program's loops and calls, input by input."""

    def __init__(self, plan: Plan, index: Index, traces: Sequence[IndexedTrace]) -> None:
        self._plan = plan
        self._index = index
        self._traces = traces

    def suffice(self, observed: AbstractSet[int]) -> bool:
        """Do the covers permit all the work that the `observed` locations do not account for?"""
        return all(
            self.permit(number, self.unobserved(number, observed))
            for number in range(len(self._traces))
        )

    def left_over(self, observed: AbstractSet[int]) -> list[Uncovered]:
        """What remains when the covers go to the cheapest loops and calls first."""
        found = []
        for number, trace in enumerate(self._traces):
            covered: list[int] = []
            for _, at in sorted(
                (len(trace.positions[at]), at) for at in self.unobserved(number, observed)
            ):
                positions = trace.positions[at]
                if self.permit(number, [*covered, at]):
                    covered.append(at)
                elif self._index.locations[at].kind == "loop":
                    found.append(Uncovered(at, number, "", tuple(self.runs(trace, at))))
                else:
                    names = Counter(self._index.call_name(trace.values[p]) for p in positions)
                    found += [Uncovered(at, number, name, (1,) * n) for name, n in names.items()]
        return found

    def unobserved(self, number: int, observed: AbstractSet[int]) -> list[int]:
        """The loop and call locations that need a cover on one input."""
        trace, locations = self._traces[number], self._index.locations
        self._index.budget.spend(len(trace.locations))
        marks = trace.restrict(observed)
        needy = []
        for at, positions in trace.positions.items():
            location = locations[at]
            if location.kind == "loop":
                marks_before = (bisect_left(marks, position) for position in positions)
                if any(before == after for before, after in pairwise(marks_before)):
                    needy.append(at)
            elif location.kind == "call" and location.hides_loop and at not in observed:
                needy.append(at)
        return needy

    def permit(self, number: int, needy: Sequence[int]) -> bool:
        """Can one input's covers be shared out among these loop and call locations?"""
        trace, locations = self._traces[number], self._index.locations
        loops = [at for at in needy if locations[at].kind == "loop"]
        calls = trace.restrict([at for at in needy if locations[at].kind == "call"])
        bounds, covers = self._plan.loop_covers[number], self._plan.call_covers[number]
        if len(loops) > len(bounds) or len(calls) > len(covers):
            return False
        self._index.budget.spend(len(calls) * len(covers))
        answers = [self._index.answers[cover] for cover in covers]
        neighbours = [
            [place for place, equal in enumerate(answers) if equal[trace.values[position]]]
            for position in calls
        ]
        return has_complete_matching(neighbours, self._index.budget) and self._share_out(
            bounds, [run for at in loops for run in self.runs(trace, at)]
        )

    def runs(self, trace: IndexedTrace, loop: int) -> list[int]:
        """The lengths of a loop's runs: one for each time that an enclosing loop restarts it.

        A trace does not say where a loop starts. But it shows a restart as the iteration of a loop
        that can enclose this one: a loop that began earlier, or one in another function.
        """
        locations, own = self._index.locations, trace.positions[loop]
        self._index.budget.spend(len(trace.positions))
        runs = [len(own)]
        for at, other in trace.positions.items():
            if at == loop or locations[at].kind != "loop":
                continue
            if other[0] < own[0] or locations[at].scope != locations[loop].scope:
                self._index.budget.spend(2 * len(own))
                stretches = Counter(bisect_left(other, position) for position in own)
                repeated = [length for length in stretches.values() if length > 1]
                if len(repeated) > len(runs):
                    runs = repeated
        return runs

    def _share_out(self, bounds: Sequence[int], runs: Sequence[int]) -> bool:
        """Can each run have covers of its own whose bounds add up to its length?"""
        states = [(sorted(bounds), sorted(runs))]
        while states:
            spare, needs = states.pop()
            self._index.budget.spend(10 + len(spare) + len(needs))
            if not needs:
                return True
            if len(spare) < len(needs) or sum(b for b in spare if b > 0) < sum(needs):
                continue
            longest = needs.pop()
            # The tightest cover that is enough by itself is never a worse choice than several.
            enough = spare[bisect_left(spare, longest) :][:1]
            for bound in enough or sorted({b for b in spare if b > 0}):
                self._index.budget.spend(len(spare) + len(needs))
                rest = spare.copy()
                rest.remove(bound)
                still_needed = needs if enough else sorted([*needs, longest - bound])
                states.append((rest, still_needed))
        return False
