"""The places in a program where a draft could observe."""

import ast
import builtins
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Final

from tracegrade.authoring.library_calls import library_name
from tracegrade.model.call_names import OPERATORS
from tracegrade.model.exceptions import BundleError
from tracegrade.model.traces import Location, Recording
from tracegrade.model.values import WILDCARD, Snapshot, call_snapshot
from tracegrade.teaching.draft.editing import Editor, callback_call, is_pure, operands
from tracegrade.teaching.draft.screening import HARMLESS_MODULES

_SEQUENCES: Final = frozenset({"list", "tuple", "deque"})
# A range or a slice says how a student counts, not what the program works on.
_UNTELLING: Final = ("opaque", "range", "slice")


@dataclass(frozen=True)
class Probe:
    """One way to observe the recording's location `at`."""

    at: int
    location: Location
    has_own_line: bool
    key: str = ""
    """The name of one of `tracegrade.keys`."""
    call: str = ""
    arguments: tuple[bool, ...] = ()
    """For a call: which of its first arguments are observed. The others are ANY."""
    is_callback: bool = False
    """The call is the one that `map(f, xs)` or `key=f` makes of `f`."""

    def value(self, recorded: Any) -> Snapshot:
        """What a spec records here, where the program recorded `recorded`."""
        if not self.call:
            return recorded  # type: ignore[no-any-return]
        pairs = zip(self.arguments, recorded[2:], strict=False)
        return call_snapshot(self.call, (value if kept else WILDCARD for kept, value in pairs))


def find_probes(editor: Editor, recording: Recording, inputs: Sequence[int]) -> Iterator[Probe]:
    held: dict[int, list[Any]] = {}
    for number in inputs:
        trace = recording.traces[number]
        for at, value in zip(trace.locations, trace.values, strict=True):
            held.setdefault(at, []).append(recording.values[value])
    # Where a key hides a loop, it says more than the call that it is handed to.
    slow_keys = {editor.node(at) for at in recording.locations if at.hides_loop and at.variable}
    for at, values in held.items():
        location = recording.locations[at]
        node = editor.node(location)
        if node is None or location.kind == "loop":
            continue
        probe = Probe(at, location, editor.has_own_line(location, node))
        if location.kind == "call":
            callback = callback_call(node)
            if location.variable and callback:
                probe = replace(probe, has_own_line=False, is_callback=True)
                yield from _call_probes(probe, callback, values)
            elif not location.variable and not (callback and node in slow_keys):
                yield from _call_probes(probe, node, values)
        elif all(map(_is_plain, values)) and editor.can_observe(location, node):
            yield replace(probe, key=_key_for(values))


def _key_for(values: Sequence[Any]) -> str:
    """The key that lets other students keep the same things in another container."""
    tags = {value[0] if type(value) is tuple else type(value).__name__ for value in values}
    if tags == {"dict"}:
        return "tally"
    is_text = tags == {"str"} and any(len(value) > 1 for value in values)
    is_record = tags == {"tuple"} and len(set(map(len, values))) == 1
    return "sequence" if is_text or (tags <= _SEQUENCES and not is_record) else ""


def _call_probes(probe: Probe, node: ast.AST, calls: Sequence[Any]) -> Iterator[Probe]:
    """The call with all the arguments that can be observed, with each alone, and with none."""
    names = set(map(_called, calls))
    name = names.pop()
    if names or not can_name(name) or not probe.location.hides_loop:
        return
    usable = [
        is_pure(operand) and all(len(c) > place and _is_plain(c[place]) for c in calls)
        for place, operand in enumerate(operands(node, name), 2)
    ]
    alone = [[False] * place + [True] for place, kept in enumerate(usable) if kept]
    while usable and not usable[-1]:
        usable.pop()
    for arguments in dict.fromkeys(map(tuple, [usable, *alone, []])):
        yield replace(probe, call=name, arguments=arguments)


def _called(call: Any) -> str:
    return str(call[1]) if type(call) is tuple and len(call) > 1 else ""


def can_name(call: str) -> bool:
    """Will a spec that names this call load? The name is a student's, so it imports little."""
    owner = call.partition(".")[0]
    if not (call in OPERATORS or owner in HARMLESS_MODULES or hasattr(builtins, owner)):
        return False
    try:
        return library_name(call) == call
    except BundleError:
        return False


def _is_plain(value: Snapshot) -> bool:
    return type(value) is not tuple or (
        value[0] not in _UNTELLING and all(map(_is_plain, value[1:]))
    )
