"""What a program does, reduced to sets that can be compared. Names and layout play no part."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from hashlib import blake2b
from itertools import groupby
from typing import Final

from tracegrade.model.traces import Recording
from tracegrade.model.values import Snapshot
from tracegrade.teaching.inbox.changes import Change, items_of, main_change

# A history this short is an argument, an answer or a flag, which every strategy has.
MIN_HISTORY: Final = 3


@dataclass(frozen=True)
class Behaviour:
    """Views of a program's traces. Values are digests, so that a class fits in memory."""

    histories: frozenset[int]
    """For each location and input: the values that it went through."""
    values: frozenset[int]
    """For each input: the texts and containers that the program built along the way."""
    loops: frozenset[int]
    """For each loop and input: the number of iterations."""
    calls: frozenset[str]
    """The library calls that hide a loop, as in `list.remove repeatedly`."""
    change: Change | None = None

    def similarity(self, other: "Behaviour") -> float:
        """From 0 to 1: the mean Jaccard index of the views that either program has anything in."""
        views = (
            (self.histories, other.histories),
            (self.values, other.values),
            (self.loops, other.loops),
            (self.calls, other.calls),
        )
        shares = [_jaccard(ours, theirs) for ours, theirs in views if ours or theirs]
        return sum(shares) / len(shares) if shares else 1.0


def behaviour_of(recording: Recording, given: set[Snapshot]) -> Behaviour:
    """`given` holds the arguments and answers, which tell no strategy from another."""
    digests = [_digest(_plain(value)) for value in recording.values]
    common = {_digest(_plain(value)) for value in given}
    histories, values, loops = set[int](), set[int](), set[int]()
    calls: Counter[str] = Counter()
    for number, trace in enumerate(recording.traces):
        events = defaultdict(list)
        for location, value in zip(trace.locations, trace.values, strict=True):
            events[location].append(value)
        for index, held in events.items():
            place, first = recording.locations[index], recording.values[held[0]]
            if place.kind == "loop":
                loops.add(_digest((number, len(held))))
            elif place.kind == "call":
                if place.hides_loop and isinstance(first, tuple) and len(first) > 1:
                    calls[str(first[1])] = max(calls[str(first[1])], len(held))
            else:
                history = [digest for digest, _ in groupby(digests[value] for value in held)]
                if len(history) >= MIN_HISTORY:
                    histories.add(_digest((number, history)))
                values.update(
                    digests[value] + number
                    for value in held
                    if digests[value] not in common and _is_compound(recording.values[value])
                )
    named = (f"{name} repeatedly" if times > 2 else name for name, times in calls.items())
    return Behaviour(
        frozenset(histories),
        frozenset(values),
        frozenset(loops),
        frozenset(named),
        main_change(_variables(recording, given), recursive=_is_recursive(recording)),
    )


def _variables(recording: Recording, given: set[Snapshot]) -> Iterator[list[Snapshot]]:
    """Each variable's values on each input. One that visits an argument's items changes nothing."""
    items = {item for value in given for item in items_of(value) or ()}
    for trace in recording.traces:
        held = defaultdict(list)
        for at, value in zip(trace.locations, trace.values, strict=True):
            place = recording.locations[at]
            if place.variable not in ("", "return") and recording.values[value] not in items:
                held[place.scope, place.variable].append(recording.values[value])
        yield from held.values()


def _is_recursive(recording: Recording) -> bool:
    """Recursion is the loop that begins where parameters are bound, outside any other."""
    outside = [place for place in recording.locations if place.variable and not place.loop]
    counts = (Counter(trace.locations) for trace in recording.traces)
    repeated = {recording.locations[at] for count in counts for at in count if count[at] > 1}
    return any(
        loop.kind == "loop"
        and loop.scope == place.scope
        and loop.line == place.line < loop.end_line
        for loop in repeated
        for place in outside
    )


def _plain(value: Snapshot) -> object:
    items = items_of(value)
    return value if items is None else items


def _is_compound(value: Snapshot) -> bool:
    if isinstance(value, tuple):
        return len(value) > 2 and value[0] not in ("range", "slice", "opaque")
    return isinstance(value, str) and len(value) > 1


def _digest(value: object) -> int:
    # Not `hash`, which differs from run to run, and is the same for -1 and -2.
    return int.from_bytes(blake2b(ascii(value).encode(), digest_size=7).digest())


def _jaccard(ours: frozenset[object], theirs: frozenset[object]) -> float:
    shared = len(ours & theirs)
    return shared / (len(ours) + len(theirs) - shared)
