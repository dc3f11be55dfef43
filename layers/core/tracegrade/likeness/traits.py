"""Reading traits off a program's traces. Names and layout play no part.

A trait is one fact that another program can share: a series of values that some location goes
through, say, or that a list keeps shrinking at its front. Exact values tell near relatives apart.
Habits, which are words, survive a loop that runs the other way.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from hashlib import blake2b
from itertools import groupby, pairwise
from typing import Final, Literal, NamedTuple

from tracegrade.likeness.movements import items_of, kind_of, usual_movements
from tracegrade.likeness.techniques import technique_of_call, technique_of_variable
from tracegrade.model.traces import Recording, Trace
from tracegrade.model.values import Snapshot

View = Literal[
    # Exact, and about one input. The key is a digest.
    "series",  # All the values of one location, in order.
    "members",  # The same, in any order.
    "steps",  # Two values that follow each other there.
    "numbers",
    "structures",  # One text or container.
    "iterations",  # How often one loop ran.
    # Habits. The key is in words.
    "recursion",
    "nesting",
    "main techniques",
    "techniques",
    "long calls",  # Library calls that hide a loop.
    "short calls",
    "libraries",
    "contents",  # Such as `dict of list`.
    "movements",  # Of containers.
    "counting",  # The movements of numbers.
    "growth",
    "memory",
]
Key = int | str

RECURSIVE: Final = "recursion"
REPEATEDLY: Final = " repeatedly"

# The beginning of a history shows its idea, and a trace can have 20,000 events.
_MAX_HISTORY: Final = 200
# A shorter one is an argument, an answer or a flag, which every strategy has.
_MIN_SERIES: Final = 3
# A call for each of two arguments is not yet a habit.
_MIN_REPEATS: Final = 3
_SAME_CALL: Final = {
    "list.sort": "sorted",
    "collections.deque.append": "list.append",
    "collections.deque.pop": "list.pop",
}
_BUILT_IN: Final = ("list", "tuple", "str", "dict", "set", "frozenset", "int", "float")


class Trait(NamedTuple):
    view: View
    key: Key
    location: int
    """An index into the recording's locations, as `values` are into its values."""
    input: int
    values: Sequence[int] = ()


def traits_of(recording: Recording, given: Sequence[Sequence[Snapshot]]) -> Iterator[Trait]:
    """`given` has each input's arguments and answer, which tell no strategy from another."""
    digests = [_digest(value) for value in recording.values]
    for number, (trace, known) in enumerate(zip(recording.traces, given, strict=False)):
        yield from _Reader(recording, digests, number, known).read(trace)


class _Reader:
    """For one input."""

    def __init__(
        self, recording: Recording, digests: list[int], number: int, known: Sequence[Snapshot]
    ) -> None:
        self._locations = recording.locations
        self._values = recording.values
        self._digests = digests
        self._input = number
        self._known = set(map(_digest, known))

    def read(self, trace: Trace) -> Iterator[Trait]:
        held: dict[int, list[int]] = defaultdict(list)
        variables: dict[tuple[int, str], list[tuple[int, int]]] = defaultdict(list)
        for at, value in zip(trace.locations, trace.values, strict=True):
            held[at].append(value)
            place = self._locations[at]
            if place.kind == "value" and place.variable not in ("", "return"):
                variables[place.scope, place.variable].append((at, value))
        readers = {"loop": self._loop, "call": self._call, "value": self._value}
        for at, values in held.items():
            yield from readers[self._locations[at].kind](at, values)
        for events in variables.values():
            yield from self._variable(events[:_MAX_HISTORY])

    def _loop(self, at: int, events: list[int]) -> Iterator[Trait]:
        place = self._locations[at]
        yield Trait("iterations", hash((self._input, len(events))), at, self._input)
        if place.depth:
            yield Trait("nesting", f"depth {place.depth - 1}", at, self._input)
        if place.recursive:
            yield Trait("recursion", RECURSIVE, at, self._input)

    def _call(self, at: int, events: list[int]) -> Iterator[Trait]:
        hides_loop = self._locations[at].hides_loop
        calls = (self._values[event] for event in events)
        for name, times in Counter(call[1] for call in calls if isinstance(call, tuple)).items():
            repeated = times >= _MIN_REPEATS
            key = _SAME_CALL.get(name, name) + (REPEATEDLY if repeated else "")
            yield Trait("long calls" if hides_loop else "short calls", key, at, self._input)
            if technique := technique_of_call(name, repeated=repeated, hides_loop=hides_loop):
                yield Trait("techniques", technique, at, self._input)
            owner, dot, _ = name.removeprefix("collections.").partition(".")
            if (dot or name.startswith("collections.")) and owner not in _BUILT_IN:
                yield Trait("libraries", owner, at, self._input)

    def _value(self, at: int, events: list[int]) -> Iterator[Trait]:
        digests, values = self._digests, self._values
        history = [next(run) for _, run in groupby(events[:_MAX_HISTORY], digests.__getitem__)]
        is_step = [_differ_by_one(values[old], values[new]) for old, new in pairwise(history)]
        if len(history) == len(set(history)) >= _MIN_SERIES and all(is_step):
            return  # A loop's counter.

        def exact(view: View, shown: Sequence[int], *parts: object) -> Trait:
            key = hash((self._input, *(parts or (digests[value] for value in shown))))
            return Trait(view, key, at, self._input, shown)

        if len(history) >= _MIN_SERIES:
            yield exact("series", history)
            yield exact("members", history, frozenset(digests[value] for value in history))
        for pair, trivial in zip(pairwise(history), is_step, strict=True):
            if not trivial:
                yield exact("steps", pair)
        for index in dict.fromkeys(history):
            value = values[index]
            if digests[index] in self._known:
                continue
            if isinstance(value, int):
                yield exact("numbers", (index,))
            elif _is_structure(value):
                yield exact("structures", (index,))
            if isinstance(value, tuple) and value[1:] and kind_of(value) in ("list", "set", "dict"):
                contents = f"{kind_of(value)} of {kind_of(value[-1])}"
                yield Trait("contents", contents, at, self._input)

    def _variable(self, events: list[tuple[int, int]]) -> Iterator[Trait]:
        changes = [next(run) for _, run in groupby(events, lambda event: event[1])]
        history = [self._values[value] for _, value in changes]
        movements = usual_movements(history)
        ((at, _),) = Counter(at for at, _ in changes).most_common(1)
        view: View = "counting" if kind_of(history[-1]) == "number" else "movements"
        yield from (Trait(view, movement, at, self._input) for movement in sorted(movements))
        if technique := technique_of_variable(movements):
            yield Trait("techniques", technique, at, self._input)


def _differ_by_one(old: Snapshot, new: Snapshot) -> bool:
    return isinstance(old, int) and isinstance(new, int) and abs(old - new) == 1


def _is_structure(value: Snapshot) -> bool:
    if kind_of(value) in ("set", "dict", "node"):
        return isinstance(value, tuple) and len(value) > 2
    return len(items_of(value) or ()) > 1


def _digest(value: Snapshot) -> int:
    # Not `hash`, which differs from run to run for a text, and is the same for -1 and -2.
    return int.from_bytes(blake2b(_spelt(value).encode(), digest_size=7).digest())


def _spelt(value: Snapshot) -> str:
    """The same for values that differ only in how they are stored."""
    if not isinstance(value, tuple):
        return ascii(value)
    kind, parts = kind_of(value), value[1:]
    if value[0] == "opaque" and parts[1:]:  # A view of a dict.
        kind, parts = "list", parts[1:]
    if kind == "node":  # Classes and their fields have names of the student's choosing.
        fields = (field for node in parts if isinstance(node, tuple) for field in node[3::2])
        parts = tuple(field for field in fields if isinstance(field, int | str))
    if kind == "list" and parts and all(isinstance(p, str) and len(p) == 1 for p in parts):
        return ascii("".join(parts))
    items = [_spelt(part) for part in parts]
    if kind == "dict":
        items = [f"{key}:{item}" for key, item in zip(items[::2], items[1::2], strict=False)]
    if kind in ("set", "dict"):
        items.sort()
    return f"{value[0] if kind == 'other' else kind}({','.join(items)})"
