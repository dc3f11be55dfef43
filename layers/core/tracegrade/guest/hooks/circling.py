"""Proving that a `while` loop will never end, so that a test need not use up all of its fuel.

One endless loop takes as long as a hundred programs that end. Most are stuck and not just slow: a
line that should move `i` on is indented wrongly, and every round begins as the last one did.

That is a proof if nothing else can have a say. So the loop must be closed (`closed_loops`), each of
its names must hold plain data or a builtin that keeps no state, and the program must not have left
the loop between the two rounds. Any doubt only means that the fuel decides, as it otherwise does.
"""

import builtins
from collections.abc import Iterator, Sequence
from inspect import CO_OPTIMIZED
from types import FrameType
from typing import Any, Final, NamedTuple

from tracegrade.guest.hooks.reach import is_introspective
from tracegrade.guest.rewriting.sites import Site
from tracegrade.interpreter import LOCALS_ARE_COPIES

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
    """How a round of a loop began."""

    frame: FrameType
    steps_elsewhere: list[int]
    """To leave the loop and come back takes a step outside it."""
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
        this = _Round(frame, steps[:site] + steps[loop.last_site + 1 :], values)
        first = self._first.get(site)
        if first and (first.frame, first.steps_elsewhere) == (frame, this.steps_elsewhere):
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


def _values_of(names: Sequence[str], frame: FrameType) -> Iterator[object]:
    """Each name as a local and as a global, since a comprehension can make it both."""
    code, in_function = frame.f_code, frame.f_code.co_flags & CO_OPTIMIZED
    if is_introspective(code) or not (in_function or frame.f_locals is frame.f_globals):
        raise _NotPlain
    variables = frame.f_locals if in_function else {}
    own = {name: variables.get(name, _UNBOUND) for name in names}
    if not LOCALS_ARE_COPIES:
        variables.clear()  # The frame's copy would keep its values alive.
    if type(frame.f_globals) is not dict or type(frame.f_builtins) is not dict:
        raise _NotPlain
    for name in names:
        yield own[name]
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
