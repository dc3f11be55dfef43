"""Choosing what a draft observes: values that its examples share and that others lack."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Final, NamedTuple

from tracegrade.bundle.definition import Case
from tracegrade.bundle.files import examples as example_files
from tracegrade.bundle.prepared import Exercise
from tracegrade.grading.gathering import record_reference
from tracegrade.likeness.movements import items_of
from tracegrade.matching import Matcher, Plan, Planner
from tracegrade.model.values import FALSE, TRUE, Snapshot
from tracegrade.teaching.check.decoys import any_loop
from tracegrade.teaching.draft.options import Option, covered, observing, single_options
from tracegrade.teaching.inbox import Examiner, Program, group_unmatched

# About two short lists, or seven letters. Anything less distinctive turns up by accident.
_TELLING: Final = 2.0
_PAIRED: Final = 8
_SAMPLE: Final = 120
_ODD: Final = 100
_SORTS: Final = ("sorted", "list.sort")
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
    forbidden: Sequence[Matcher]
    """No option may match one of these."""
    rivals: Sequence[Program]
    """Known to have another strategy."""
    kin: Sequence[Program]
    """The examples, and the programs that the inbox groups with them."""
    strangers: Sequence[Program]
    """The rest of the class."""
    planner: Planner = field(default_factory=Planner)

    def matches(self, plan: Plan, matcher: Matcher) -> bool:
        return matcher.match([plan], self.inputs, full=self.efficient).status == "match"

    def allows(self, plan: Plan, base: Program) -> bool:
        return self.matches(plan, base.matcher) and not any(
            self.matches(plan, other) for other in self.forbidden
        )

    def is_weak(self, option: Option) -> bool:
        """Could a match be an accident, or rest on a detail such as a final `reverse`?"""
        once = all(len(trace) <= len(option.probes) for trace in option.pattern.traces)
        if self.efficient:
            return once and option.plan.distinctiveness < _TELLING / 2
        # Done once, hardly anything but a sort costs more than reading the input.
        is_detail = once and not any(probe.call in _SORTS for probe in option.probes)
        return (
            option.plan.distinctiveness < _TELLING
            or is_detail
            or self._always(option, _builds_the_answer)
        )

    def is_worthwhile(self, merit: Merit) -> bool:
        """In a large group, a draft is easier to read without its odd programs."""
        return not merit.rivals and not merit.weak and -merit.loss > len(self.kin) // _ODD

    def ranked(
        self, bases: Sequence[Program], examples: Sequence[Program], wanted: Sequence[Program]
    ) -> list[tuple[Merit, Option]]:
        """The options in the code of `bases`, the best for taking `wanted` first."""
        ranked = []
        for base in bases:
            options = single_options(base, self.bundle.function, self.inputs, self.planner)
            singles = [option for option in options if not self._always(option, _is_given)]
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

    def _always(self, option: Option, test: Callable[[list[Snapshot], Case], bool]) -> bool:
        pairs = zip(
            option.pattern.traces, (self.bundle.inputs[n] for n in self.inputs), strict=True
        )
        return all(test([value for _, value in trace], case) for trace, case in pairs)

    def _judge(
        self, options: Iterable[Option], examples: Sequence[Program], wanted: Sequence[Program]
    ) -> list[tuple[Merit, Option]]:
        if self.efficient:
            options = (covered(option, examples, self.inputs, self.planner) for option in options)
        return [(self._merit(o, wanted), o) for o in options if self.allows(o.plan, o.base)]

    def _merit(self, option: Option, wanted: Sequence[Program]) -> Merit:
        # One large group must not buy the right to swallow the small ones.
        cost = max(_MIN_STRANGER_COST, len(self.kin) / max(1, len(self.strangers)))
        return Merit(
            rivals=sum(self.matches(option.plan, rival.matcher) for rival in self.rivals),
            weak=self.is_weak(option),
            loss=cost * self._estimate(option, self.strangers) - self._estimate(option, wanted),
            slack=self._slack(option),
        )

    def _estimate(self, option: Option, programs: Sequence[Program]) -> int:
        """How many of the programs it matches, judged by a sample if they are many."""
        step = 1 + len(programs) // _SAMPLE
        return step * sum(self.matches(option.plan, p.matcher) for p in programs[::step])

    def _slack(self, option: Option) -> int:
        """Points for being hard to read, tied to one spelling, or away from the slow lines."""
        inline = sum(not probe.has_own_line for probe in option.probes)
        calls = sum(bool(probe.call) for probe in option.probes)
        slack = 2 * inline + calls
        if self.efficient:
            return slack + len(option.covers.loops) + sum(n for _, n in option.covers.calls)
        return slack + 3 if option.is_cold else slack


def selector_for(
    bundle: Exercise,
    inputs: tuple[int, ...],
    efficient: bool,
    examples: Sequence[Program],
    pool: Sequence[Program],
) -> Selector:
    examiner = Examiner(bundle, keep_recordings=True)
    paths = [path for paths in example_files(bundle.files).values() for path in paths]
    rivals = [examiner.examine(bundle.files[path], path) for path in paths]
    opposite = "inefficient" if efficient else "efficient"
    if all(example.result.verdict != opposite for example in examples):
        rivals += [program for program in pool if program.result.verdict == opposite]
    own = {example.source for example in examples}
    rivals = [rival for rival in rivals if rival.source not in own]

    # An example can be in the pool too. It counts once.
    everyone = [*pool, *(e for e in examples if all(e.source != p.source for p in pool))]
    kin = {program for program in everyone if program.source in own}
    for group in group_unmatched(everyone):
        if any(program.source in own for program in group.programs):
            kin.update(group.programs)
    innocent = []
    if not efficient:
        innocent = [record_reference(bundle), any_loop(bundle.inputs, data=True)]
    return Selector(
        bundle,
        inputs,
        efficient,
        forbidden=[*map(Matcher, innocent)],
        rivals=rivals,
        kin=[program for program in everyone if program in kin],
        strangers=[program for program in everyone if program not in kin],
    )


def _is_given(values: list[Snapshot], case: Case) -> bool:
    """Every program has its arguments, its answer and conditions."""
    return set(values) <= {*(items_of(case.arguments) or ()), case.expected, TRUE, FALSE, None}


def _builds_the_answer(values: list[Snapshot], case: Case) -> bool:
    """Fast and slow programs alike find an answer's items in order, and put them together."""
    answer = items_of(case.expected) or ()
    parts = (tuple(value) if isinstance(value, str) else items_of(value) for value in values)
    return answer[: len(values)] == tuple(values) or all(
        part is not None and answer[: len(part)] == part for part in parts
    )
