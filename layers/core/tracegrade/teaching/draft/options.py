"""What a draft could observe in one example, and the pattern that each option would give."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import Any

from tracegrade import keys
from tracegrade.matching import Plan, Planner
from tracegrade.model.patterns import Pattern, SpecLocation
from tracegrade.model.values import Snapshot, call_snapshot
from tracegrade.teaching.draft.editing import Editor
from tracegrade.teaching.draft.probes import Probe, can_name, find_probes
from tracegrade.teaching.draft.student_code import parse
from tracegrade.teaching.inbox import Program


@dataclass(frozen=True)
class Covers:
    """What an efficient draft permits beside its observations, on each input."""

    calls: tuple[tuple[str, int], ...] = ()
    loops: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False)
class Option:
    """Observations in one example's code, and the pattern that they should give."""

    base: Program
    probes: tuple[Probe, ...]
    plan: Plan
    covers: Covers = Covers()

    @property
    def pattern(self) -> Pattern:
        return self.plan.pattern

    @property
    def is_hot(self) -> bool:
        """Does it observe a line on which the example does most of its work?"""
        hot = self.base.result.growth.hot_lines if self.base.result.growth else ()
        return any(probe.location.line in hot for probe in self.probes)


def single_options(
    base: Program, function: str, inputs: Sequence[int], planner: Planner
) -> Iterator[Option]:
    """One option for each distinct series of values."""
    probes = find_probes(Editor(parse(base.source, function)), base.recording, inputs)
    seen = set()
    # Of two places with the same values, a variable makes the plainer spec.
    for probe in sorted(
        probes, key=lambda p: (not p.has_own_line, p.location.variable in ("", "return"))
    ):
        option = observing(base, (probe,), inputs, planner)
        if option.pattern.traces not in seen:
            seen.add(option.pattern.traces)
            yield option


def observing(
    base: Program, probes: tuple[Probe, ...], inputs: Sequence[int], planner: Planner
) -> Option:
    places = {probe.at: place for place, probe in enumerate(probes)}
    traces = tuple(
        tuple(
            (places[at], probes[places[at]].value(base.recording.values[value]))
            for at, value in zip(trace.locations, trace.values, strict=True)
            if at in places
        )
        for trace in (base.recording.traces[number] for number in inputs)
    )
    locations = tuple(
        SpecLocation("observe_call" if p.call else "observe", "", 0, key=key_named(p.key))
        for p in probes
    )
    return Option(base, probes, planner.plan(Pattern((), locations, traces)))


def covered(
    option: Option, examples: Sequence[Program], inputs: tuple[int, ...], planner: Planner
) -> Option:
    """With the fewest covers that permit the other work of each example that has its values."""
    calls: Counter[str] = Counter()
    loops: list[int] = []
    for example in examples:
        gaps = example.matcher.uncovered(option.plan, inputs) or ()
        for number in {gap.input for gap in gaps}:
            own = [gap for gap in gaps if gap.input == number]
            calls |= Counter(gap.call for gap in own if can_name(gap.call) for _ in gap.runs)
            runs = sorted((run for gap in own if not gap.call for run in gap.runs), reverse=True)
            loops = [*map(max, zip_longest(loops, runs, fillvalue=0))]
    first = len(option.pattern.locations)
    events: list[tuple[int, Snapshot]] = [(first, bound) for bound in loops]
    events += [(first + 1, call_snapshot(name, ())) for name in sorted(calls.elements())]
    places = (SpecLocation("cover_loop", "", 0), SpecLocation("cover_call", "", 0))
    traces = tuple((*trace, *events) for trace in option.pattern.traces)
    return replace(
        option,
        plan=planner.plan(Pattern((), option.pattern.locations + places, traces)),
        covers=Covers(tuple(sorted(calls.items())), tuple(loops)),
    )


def key_named(name: str) -> Any:
    return getattr(keys, name) if name else None
