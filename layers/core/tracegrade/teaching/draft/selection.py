"""Choosing what a draft observes: values that its examples share and that others lack."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import combinations
from typing import Final, NamedTuple

from tracegrade.bundle.definition import Case
from tracegrade.bundle.prepared import Exercise
from tracegrade.likeness.movements import items_of
from tracegrade.matching import Matcher, Plan, Planner
from tracegrade.model.values import FALSE, TRUE, Snapshot
from tracegrade.teaching.draft.options import Option, covered, observing, single_options
from tracegrade.teaching.draft.sides import Sides
from tracegrade.teaching.inbox import Program

# About two short lists, or seven letters. Anything less distinctive turns up by accident.
_TELLING: Final = 2.0
# Pairs are many, so only this many of the most distinctive options are tried in twos.
_PAIRED: Final = 8
# Each option is matched against at most this many programs of a kind.
_SAMPLE: Final = 120
# A further variant must take more than one in this many of the group.
_ODD: Final = 100
# Wrong advice does more harm than none.
_MIN_STRANGER_COST: Final = 2.0


class Merit(NamedTuple):
    """Lower is better."""

    rivals: int
    weak: bool
    loss: float
    """The cost of the strangers that an option takes, less the wanted programs that it takes."""
    slack: int


@dataclass(frozen=True)
class Selector:
    """Ranks the options for one draft."""

    bundle: Exercise
    inputs: tuple[int, ...]
    efficient: bool
    sides: Sides
    planner: Planner = field(default_factory=Planner)

    def matches(self, plan: Plan, matcher: Matcher) -> bool:
        return matcher.match([plan], self.inputs, full=self.efficient).status == "match"

    def allows(self, plan: Plan, base: Program) -> bool:
        return self.matches(plan, base.matcher) and not any(
            self.matches(plan, other) for other in self.sides.forbidden
        )

    def is_weak(self, option: Option) -> bool:
        """Could a match be an accident, or rest on a single step such as a first `sort`?"""
        is_single = self._is_single(option)
        if self.efficient:
            plan = observing(option.base, option.probes, self.inputs, self.planner).plan
            matches = (foil.match([plan], self.inputs, full=False) for foil in self.sides.foils)
            return is_single or any(match.status == "match" for match in matches)
        return (
            option.plan.distinctiveness < _TELLING
            or (is_single and not option.is_hot)
            or self._always(option, _builds_the_answer)
        )

    def is_worthwhile(self, merit: Merit) -> bool:
        """In a large group, a draft is easier to read without its odd programs."""
        return not merit.rivals and not merit.weak and -merit.loss > len(self.sides.kin) // _ODD

    def ranked(
        self, bases: Sequence[Program], examples: Sequence[Program], wanted: Sequence[Program]
    ) -> list[tuple[Merit, Option]]:
        """The options in the code of `bases`, the best for taking `wanted` first."""
        ranked = []
        for base in bases:
            options = single_options(base, self.bundle.function, self.inputs, self.planner)
            singles = [
                option for option in options if not self._always(option, partial(_has_at_most, 0))
            ]
            singles.sort(key=lambda option: -option.plan.distinctiveness)
            found = self._judge(singles, examples, wanted)
            if not any(self.is_worthwhile(merit) for merit, _ in found):
                # Two values, in their order, can say what neither says alone.
                probes = {o.probes[0].at: o.probes[0] for o in reversed(singles[:_PAIRED])}
                pairs = (
                    observing(base, p, self.inputs, self.planner)
                    for p in combinations(probes.values(), 2)
                )
                found += self._judge(pairs, examples, wanted)
            ranked += found
        return sorted(ranked, key=lambda pair: (pair[0], -pair[1].plan.distinctiveness))

    def _is_single(self, option: Option) -> bool:
        return self._always(option, partial(_has_at_most, len(option.probes)))

    def _always(self, option: Option, test: Callable[[list[Snapshot], Case], bool]) -> bool:
        """Of the values that it observes on each input."""
        return all(
            test([value for at, value in trace if at < len(option.probes)], self.bundle.traced[n])
            for trace, n in zip(option.pattern.traces, self.inputs, strict=True)
        )

    def _judge(
        self, options: Iterable[Option], examples: Sequence[Program], wanted: Sequence[Program]
    ) -> list[tuple[Merit, Option]]:
        if self.efficient:
            options = (covered(option, examples, self.inputs, self.planner) for option in options)
        return [(self._merit(o, wanted), o) for o in options if self.allows(o.plan, o.base)]

    def _merit(self, option: Option, wanted: Sequence[Program]) -> Merit:
        # One large group must not buy the right to swallow the small ones.
        cost = max(_MIN_STRANGER_COST, len(self.sides.kin) / max(1, len(self.sides.strangers)))
        return Merit(
            rivals=sum(self.matches(option.plan, rival.matcher) for rival in self.sides.rivals),
            weak=self.is_weak(option),
            loss=cost * self._estimate(option, self.sides.strangers)
            - self._estimate(option, wanted),
            slack=self._slack(option),
        )

    def _estimate(self, option: Option, programs: Sequence[Program]) -> int:
        """How many of the programs it matches, judged by a sample if they are many."""
        step = 1 + len(programs) // _SAMPLE
        return step * sum(self.matches(option.plan, p.matcher) for p in programs[::step])

    def _slack(self, option: Option) -> int:
        """Points for being hard to read, tied to one spelling, done once, or off the slow lines."""
        inline = sum(not probe.has_own_line for probe in option.probes)
        calls = sum(bool(probe.call) for probe in option.probes)
        slack = 2 * inline + calls
        if self.efficient:
            return slack + len(option.covers.loops) + sum(n for _, n in option.covers.calls)
        if self._is_single(option):
            slack += 3
        return slack if option.is_hot else slack + 3


def _has_at_most(number: int, values: list[Snapshot], case: Case) -> bool:
    """Of its own: every program has its arguments, its answer and conditions."""
    given = {*(items_of(case.arguments) or ()), case.expected, TRUE, FALSE, None}
    return len(set(values) - given) <= number


def _builds_the_answer(values: list[Snapshot], case: Case) -> bool:
    """Fast and slow programs alike find an answer's items in order, and put them together."""
    answer = items_of(case.expected) or ()
    parts = (tuple(value) if isinstance(value, str) else items_of(value) for value in values)
    return answer[: len(values)] == tuple(values) or all(
        part is not None and answer[: len(part)] == part for part in parts
    )
