"""Which of the paper's three refinements would make a spec match a program.

Each is found by trying it: the pattern is changed as the refinement would change it, and matched.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any, Final, Literal

from tracegrade import keys
from tracegrade.matching.plan import Plan, Planner
from tracegrade.model.patterns import Pattern
from tracegrade.model.values import WILDCARD, Snapshot, call_snapshot

Kind = Literal["add a choice", "observe less", "loosen the equality", "add a cover"]
Held = Sequence[Sequence[Snapshot]]
"""The values at one of the student's locations, on each of the spec's inputs."""
_Change = Callable[[list[Snapshot]], Sequence[Snapshot]]

# The strictest first, since the first that works is suggested.
_KEYS: Final = ("sequence", "letters", "tally", "letter_tally")
# A refinement that leaves less distinctiveness than this has made another spec, not a better one.
_MIN_LEFT: Final = 0.3
# How many first values to keep, the most first. One or two would match by accident.
_PREFIXES: Final = range(12, 2, -1)


@dataclass(frozen=True)
class Refinement:
    """A change to a spec. `tried` says that the program's values were seen to embed with it."""

    kind: Kind
    advice: str
    tried: bool = True


_Trials = Iterator[tuple[Refinement, Pattern]]


def find_refinement(
    pattern: Pattern,
    at: int,
    closest: Sequence[Held],
    planner: Planner,
    works: Callable[[Plan], bool],
    *,
    full: bool,
) -> Refinement | None:
    """The mildest change to spec location `at` that `works`. `closest` are the student's."""
    floor = _MIN_LEFT * planner.plan(pattern).distinctiveness
    order = _reordered(pattern, at, closest)
    if pattern.locations[at].role == "observe":
        trials = chain(
            _forms(pattern, at), order, _fewer(pattern, at, full), _variations(pattern, at)
        )
    else:
        trials = chain(order, _fewer(pattern, at, full), _calls(pattern, at, closest))
    advice = "The program has all the other values. Remove this observation, or make it a choice."
    last = Refinement("observe less", advice), without(pattern, at)
    for refinement, changed in chain(trials, [last]):
        plan = planner.plan(changed)
        if plan.distinctiveness >= floor and works(plan):
            return refinement
    return None


def without(pattern: Pattern, *places: int) -> Pattern:
    traces = (tuple(event for event in trace if event[0] not in places) for trace in pattern.traces)
    return replace(pattern, traces=tuple(traces))


def _forms(pattern: Pattern, at: int) -> _Trials:
    for name in _KEYS:
        advice = f"The program stores the values in another form. Use key=keys.{name}."
        yield _loosen(advice), _compared(pattern, at, key=getattr(keys, name))
    advice = "The numbers differ only by rounding. Use equal=keys.near."
    yield _loosen(advice), _compared(pattern, at, equal=keys.near)


def _reordered(pattern: Pattern, at: int, closest: Sequence[Held]) -> _Trials:
    backwards = _changed(pattern, at, lambda values: values[::-1])
    yield _under_a_choice("has these values last to first"), backwards
    ours = [Counter(value for place, value in trace if place == at) for trace in pattern.traces]
    for held in closest:
        if all(own <= Counter(series) for own, series in zip(ours, held, strict=True)):
            changed = _changed(pattern, at, _in_the_order_of(iter(held)))
            yield _under_a_choice("has the same values in another order"), changed


def _in_the_order_of(held: Iterator[Sequence[Snapshot]]) -> _Change:
    def change(values: list[Snapshot]) -> list[Snapshot]:
        left, ordered = Counter(values), []
        for value in next(held):
            if left[value]:
                left[value] -= 1
                ordered.append(value)
        return ordered

    return change


def _fewer(pattern: Pattern, at: int, full: bool) -> _Trials:
    changes: dict[str, _Change] = {
        "the first value": lambda values: values[1:],
        "the last value": lambda values: values[:-1],
        "the first and the last value": lambda values: values[1:-1],
        "the first two values": lambda values: values[2:],
        "a value that has been observed before": lambda values: [*dict.fromkeys(values)],
    }
    for count in _PREFIXES:
        changes[f"any value after the first {count}"] = _first(count)
    for what, change in changes.items():
        if full:  # The programs that match today must have exactly today's values.
            refinement = Refinement("add a choice", f"Under a choice, do not observe {what}.")
        else:
            refinement = Refinement("observe less", f"On each input, do not observe {what}.")
        yield refinement, _changed(pattern, at, change)


def _variations(pattern: Pattern, at: int) -> _Trials:
    changes: dict[str, _Change] = {
        "holds each of these values reversed": _each(_reversed),
        "computes numbers that are larger by one": _each(lambda value: _shifted(value, 1)),
        "computes numbers that are smaller by one": _each(lambda value: _shifted(value, -1)),
    }
    for what, change in changes.items():
        yield _under_a_choice(what), _changed(pattern, at, change)
    advice = "The program has the same items in another order. Use key=keys.multiset."
    yield _loosen(advice), _compared(pattern, at, key=keys.multiset)


def _calls(pattern: Pattern, at: int, closest: Sequence[Held]) -> _Trials:
    calls: list[Any] = [value for trace in pattern.traces for place, value in trace if place == at]
    given = range(max(len(call) - 2 for call in calls))
    for number in reversed(given):
        blank = _each(lambda call, n=number + 2: (*call[:n], WILDCARD, *call[n + 1 :]))
        advice = f"The program's call differs in argument {number + 1}. Write ANY in its place."
        yield _loosen(advice), _changed(pattern, at, blank)
    made = (call for held in closest for series in held for call in series[:1])
    for name in dict.fromkeys(c[1] for c in made if type(c) is tuple and len(c) > 1):
        for step, how in ((1, ""), (-1, " in the opposite order")):
            renamed = _each(lambda call, n=name, s=step: call_snapshot(n, call[2:][::s]))
            what = f"calls {name} with these arguments{how}"
            yield _under_a_choice(what), _changed(pattern, at, renamed)
    advice = "The program makes the call with other arguments. Leave them off."
    yield _loosen(advice), _changed(pattern, at, _each(lambda call: call[:2]))


def _loosen(advice: str) -> Refinement:
    return Refinement("loosen the equality", advice)


def _under_a_choice(what: str) -> Refinement:
    return Refinement("add a choice", f"The program {what}. Observe that under a choice.")


def _compared(pattern: Pattern, at: int, key: Any = None, equal: Any = None) -> Pattern:
    locations = list(pattern.locations)
    locations[at] = replace(locations[at], key=key, equal=equal)
    return replace(pattern, locations=tuple(locations))


def _changed(pattern: Pattern, at: int, change: _Change) -> Pattern:
    """The pattern with one location's series changed. The rest keep their order around it."""
    traces = []
    for trace in pattern.traces:
        old = [value for place, value in trace if place == at]
        new = list(change(old))
        kept, replaced = [], len(new) == len(old)
        for place, value in trace:
            if place != at:
                kept.append((place, value))
            elif replaced or (new and new[0] == value):
                kept.append((place, new.pop(0)))
        traces.append(tuple(kept))
    return replace(pattern, traces=tuple(traces))


def _each(change: Callable[..., Snapshot]) -> _Change:
    return lambda values: [change(value) for value in values]


def _first(count: int) -> _Change:
    return lambda values: values[:count]


def _reversed(value: Snapshot) -> Snapshot:
    if isinstance(value, tuple) and value[0] in ("list", "tuple", "deque"):
        return (value[0], *value[:0:-1])
    return value[::-1] if isinstance(value, str) else value


def _shifted(value: Snapshot, amount: int) -> Snapshot:
    return value + amount if isinstance(value, int) else value
