"""Proving that a `while` loop will never end, so that a test need not use up all of its fuel.

One endless loop takes as long as a hundred programs that end. Most are stuck and not just slow: a
line that should move `i` on is indented wrongly, and every round begins as the last one did.

That is a proof if nothing else can have a say. So the loop must be closed (`closed_loops`), each of
its names must hold plain data or a builtin that keeps no state, and the program must not have left
the loop between the two rounds. Any doubt only means that the fuel decides, as it otherwise does.
"""

import builtins
from collections.abc import Iterator, Sequence
from inspect import CO_ASYNC_GENERATOR, CO_COROUTINE, CO_GENERATOR, CO_OPTIMIZED
from types import FrameType
from typing import Any, Final, NamedTuple

from tracegrade.guest.hooks.reach import is_introspective, locals_of
from tracegrade.guest.rewriting.sites import SCRIPT, Site

FIRST_WATCH: Final = 10_000
"""The fuel after which to begin. Few tests that end at all take this much."""

# Each watch lasts for this many steps, or until it has compared this many rounds.
_STEPS_IN_A_WATCH: Final = 300
_ROUNDS_IN_A_WATCH: Final = 24
# The next one waits until this many times the fuel is used, so watching costs next to nothing.
_FUEL_BETWEEN_WATCHES: Final = 4
_MAX_ITEMS: Final = 200
_STATELESS_NAMES = """
    abs all any bool chr dict divmod enumerate float int len list max min ord range reversed round
    sorted str sum tuple zip
"""
_STATELESS: Final = {name: getattr(builtins, name) for name in _STATELESS_NAMES.split()}
_UNBOUND: Final = object()


class _NotPlain(Exception):
    """A value could hide some state, or there is too much to compare."""


class _Round(NamedTuple):
    """How a round of a loop began. It holds no frame, which would keep variables alive."""

    depth: int
    """Of the stack. A return into the same loop of an outer call changes it."""
    steps_elsewhere: list[int]
    """Any other way out of the loop and back takes a step outside it."""
    values: list[object]


class Circling:
    """Watches one call, for a few steps at a time."""

    def __init__(self, sites: Sequence[Site]) -> None:
        self._sites = sites
        self._begin_watch()

    def is_stuck(self, site: int, frame: FrameType, steps: list[int]) -> bool:
        """The program has just made a step at `site`, in `frame`."""
        self._steps_left -= 1
        loop = self._sites[site]
        if loop.names is None or site in self._hopeless:
            return False
        self._rounds_left -= 1
        try:
            values = _flattened([*_values_of(loop.names, frame)])
        except (_NotPlain, RecursionError, MemoryError):
            self._hopeless.add(site)
            return False
        this = _Round(_depth_of(frame), steps[:site] + steps[loop.last_site + 1 :], values)
        first = self._first.get(site)
        if first and (first.depth, first.steps_elsewhere) == (this.depth, this.steps_elsewhere):
            return first.values == values
        self._first[site] = this
        return False

    def next_watch(self, used: int) -> int:
        """Takes the fuel used so far, and returns how much may be used until the next look."""
        if self._steps_left > 0 and self._rounds_left > 0:
            return used
        self._begin_watch()
        return _FUEL_BETWEEN_WATCHES * used

    def _begin_watch(self) -> None:
        self._steps_left, self._rounds_left = _STEPS_IN_A_WATCH, _ROUNDS_IN_A_WATCH
        self._first: dict[int, _Round] = {}
        self._hopeless: set[int] = set()


def _depth_of(frame: FrameType | None) -> int:
    depth = 0
    while frame:
        depth, frame = depth + 1, frame.f_back
    return depth


def _can_be_watched(frame: FrameType) -> bool:
    """A plain function, or a script's top level. Others can begin or go on without a step."""
    code, namespace = frame.f_code, frame.f_globals
    if is_introspective(code) or type(namespace) is not dict or type(frame.f_builtins) is not dict:
        return False
    if code.co_flags & CO_OPTIMIZED:
        return not code.co_flags & (CO_GENERATOR | CO_COROUTINE | CO_ASYNC_GENERATOR)
    return frame.f_locals is namespace and namespace.get("__name__") is SCRIPT


def _values_of(names: Sequence[str], frame: FrameType) -> Iterator[object]:
    """Each name as a local and as a global, since a comprehension can make it both."""
    if not _can_be_watched(frame):
        raise _NotPlain
    own = locals_of(frame) if frame.f_code.co_flags & CO_OPTIMIZED else {}
    for name in names:
        yield own.get(name, _UNBOUND)
        outer = frame.f_globals.get(name, frame.f_builtins.get(name, _UNBOUND))
        yield _UNBOUND if name in _STATELESS and outer is _STATELESS[name] else outer


def _flattened(pending: list[Any]) -> list[object]:
    """Equal only for values that no closed loop can tell apart, so one list twice is not two."""
    flat: list[object] = []
    numbers: dict[int, int] = {}
    while pending:
        value = pending.pop()
        kind = type(value)
        if kind is int or kind is str or kind is bool or value is None or value is _UNBOUND:
            flat.append((kind, value))
        elif kind is float and value == value:  # A list finds `nan` by which object it is.
            flat.append((kind, repr(value)))
        elif kind is not list and kind is not tuple and kind is not dict:
            raise _NotPlain  # A set too: the order of its items depends on its past.
        elif id(value) in numbers:
            flat.append(numbers[id(value)])
        elif len(flat) + len(pending) + len(value) > _MAX_ITEMS:
            raise _NotPlain
        else:
            numbers[id(value)] = len(numbers)
            flat.append((kind, len(value)))
            pending += [*value, *value.values()] if kind is dict else value
    return flat
