"""The most that each variable, recursion, cache and expression of a program held during one call.

Following every change would be slow, so the hooks only say when it is worth a look: each time that
the fuel used has quadrupled, as a function first returns, and at the bottom of a recursion that is
deeper than any before. A look walks from the program's frames and globals to all that they lead to.
Results of library calls and comprehensions may never get a name, and are noted as they are made.

All of this is decided by counts, so it is the same on every run. It uses no fuel and is no work.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from sys import _getframe
from types import CodeType, FrameType
from typing import Any, Final

from tracegrade.guest.hooks import reach
from tracegrade.guest.hooks.places import Places
from tracegrade.guest.hooks.reach import Allowance, Given, Named, TooMany, Walk, size
from tracegrade.guest.rewriting.sites import FILE
from tracegrade.model.protocol import MAX_HOLDINGS, Holding, HoldingKind

MEASURED_SIZES: Final = range(4, 257)
"""Far enough for an alphabet to run out. Larger sizes would cost more than all of these."""

# Beyond this many objects, looking would take longer than the program, and the size goes without.
# Small sizes get more, as a fit needs a few of them.
_VISITS: Final = 400
_VISITS_AT_A_SMALL_SIZE: Final = 3_000
_SMALL_SIZE: Final = 16
_LEAST_FUEL: Final = 16
# The next look waits until this many times the fuel is used, and has paid for the last one.
_FUEL_BETWEEN_LOOKS: Final = 4
_FUEL_FOR_A_VISIT: Final = 30
# At Python's limits there is no room for us, and a thread may change what we are going through.
_OBSTACLES: Final = (TooMany, RecursionError, MemoryError, RuntimeError)
# A table of this size that is there before the call is not walked again at each look.
_LARGE_TABLE: Final = 64
_ELEMENTS_TO_RECOGNISE: Final = 8
# Python 3.11 alone gives these a frame.
_COMPREHENSIONS: Final = ("<listcomp>", "<setcomp>", "<dictcomp>")

_Frames = list[tuple[FrameType, CodeType]]
_Holder = tuple[HoldingKind, str, int]
"""Its kind, its name, and the first line of its function or, for a temporary, its statement."""


class Holdings:
    def __init__(
        self,
        n: int,
        places: Places,
        namespace: Mapping[str, Any],
        preluded: Mapping[str, Any],
        *,
        is_script: bool,
    ) -> None:
        """`preluded` is the namespace before the program ran."""
        self.first_look = max(n, _LEAST_FUEL)
        """The fuel after which to look. In step with n, looks fall alike at every size."""
        self.made = [1] * len(places.sites)
        """For each site, the most items that it is known to have made."""
        self._places = places
        self._namespace = namespace
        self._is_script = is_script
        loaded = (key for key, value in namespace.items() if preluded.get(key) is not value)
        names = dict.fromkeys((*loaded, *places.bound))
        self._names = [name for name in names if type(name) is str and name[:2] != "__"]
        """The globals that the program had as it loaded, and those that it can bind later."""
        visits = _VISITS_AT_A_SMALL_SIZE if n <= _SMALL_SIZE else _VISITS
        self._allowance, self._given = Allowance(visits), Given(Allowance(visits))
        self._has_given_up = False
        self._receiver: object = None
        self._peaks: dict[_Holder, int] = {}
        self._doubtful: dict[_Holder, bool] = {}
        for _, value in self._globals():
            if size(value) >= _LARGE_TABLE:
                self._given.add(value)

    def receive(self, site: int, arguments: Sequence[object]) -> None:
        """The arguments of a call from outside are the input, but `self` is the program's state."""
        if self._is_script or self._has_given_up:  # A script calls its functions itself.
            return
        if arguments and reach.has_method(arguments[0], self._places.sites[site].variable):
            self._receiver, arguments = arguments[0], arguments[1:]
        try:
            for argument in arguments:
                if not reach.is_small(argument):
                    self._given.add_all(argument)
        except _OBSTACLES:
            self._has_given_up = True

    def note(self, site: int, value: object) -> None:
        """An expression has made this value."""
        try:
            items = size(value)
            if items > self.made[site] and id(value) not in self._given.sizes:
                self.made[site] = items
                self._keep(("temporary", "", self._places.sites[site].statement), items, value)
        except _OBSTACLES:
            self._has_given_up = True

    def look(self, answer: object = None, *, only_at_frames: bool = False) -> None:
        if not self._has_given_up:
            try:
                frames = self._count_frames()
                if not only_at_frames:
                    self._count_variables(frames, answer)
            except _OBSTACLES:
                self._has_given_up = True

    def look_in_passing(self, used: int) -> int:
        """Takes the fuel used so far, and returns how much may be used until the next such look."""
        left = self._allowance.left
        self.look()
        visits = left - self._allowance.left
        return max(_FUEL_BETWEEN_LOOKS * used, used + _FUEL_FOR_A_VISIT * visits)

    def largest(self) -> list[Holding] | None:
        """A doubt about a variable extends to the values that its statement made on the way."""
        if self._has_given_up:
            return None
        ranked = sorted(self._peaks, key=self._peaks.__getitem__, reverse=True)[:MAX_HOLDINGS]
        lines = {it: self._places.line_of(*it) for it in ranked}
        named = {lines[it] for it in ranked if self._doubtful[it] and it[0] == "variable"}
        parts = {it for it in ranked if it[0] == "temporary" and lines[it] in named}
        return [
            Holding(it[0], it[1], line, self._peaks[it], self._doubtful[it] or it in parts)
            for it, line in lines.items()
        ]

    def _count_frames(self) -> _Frames:
        frames = _program_frames()
        calls: dict[_Holder, int] = {}
        for _, code in frames:
            holder: _Holder = ("recursion", code.co_name, code.co_firstlineno)
            calls[holder] = calls.get(holder, -1) + 1
        for holder, waiting in calls.items():
            self._keep(holder, waiting, None)
        return frames

    def _count_variables(self, frames: _Frames, answer: object) -> None:
        self._allowance.spend(len(frames))
        walk = Walk(self._given, self._allowance)
        totals: dict[_Holder, tuple[int, object]] = {}
        for line, variables in self._scopes(frames, answer):
            for name, value in _holders(walk, variables):
                holder: _Holder = ("cache" if reach.is_cache(value) else "variable", name, line)
                before, items = totals.get(holder), walk.items_in(value)
                totals[holder] = (before[0] + items, None) if before else (items, value)
        for holder, (items, value) in totals.items():
            self._keep(holder, items, value)

    def _scopes(self, frames: _Frames, answer: object) -> Iterator[tuple[int, Iterable[Named]]]:
        """Outermost first, so that a table is named where it is made and not where it is passed."""
        yield 0, self._globals()
        if self._receiver is not None:
            yield 0, [("self", self._receiver)]
        for frame, code in frames:
            if variables := reach.variables_of(frame, code):
                yield code.co_firstlineno, variables
        if frames and not reach.is_small(answer):
            yield frames[-1][0].f_lineno or 0, [("", answer)]

    def _globals(self) -> list[Named]:
        return [(name, self._namespace[name]) for name in self._names if name in self._namespace]

    def _keep(self, holder: _Holder, items: int, value: object) -> None:
        peak = self._peaks.get(holder, 0)
        if items and items >= peak:
            self._peaks[holder] = items
            # A slice that is one longer each time need not be examined each time.
            if holder[0] != "temporary" or items.bit_length() > peak.bit_length():
                self._doubtful[holder] = _is_for_letters(value)


def _is_for_letters(value: Any) -> bool:
    """A table with an entry for each letter."""
    if not issubclass(type(value), (dict, set, frozenset)):
        return False
    parts = reach.elements_of(value, _ELEMENTS_TO_RECOGNISE)
    keys = parts[: len(parts) // 2] if issubclass(type(value), dict) else parts
    are_letters = all(type(key) is str and len(key) == 1 for key in keys)
    return are_letters and all(map(reach.is_small, parts))


def _holders(walk: Walk, variables: Iterable[Named]) -> Iterator[Named]:
    """What is new among these. `self`, a function and a class stand for what they keep."""
    for name, value in variables:
        if (
            reach.is_small(value)
            or reach.is_bare(value)
            or name[:1] == "."
            or not walk.is_new(value)
        ):
            continue
        is_a_namespace = callable(value) or type(value) is classmethod or name == "self"
        if not is_a_namespace or reach.is_cache(value) or size(value):
            yield name, value
        else:
            prefix = "self." if name == "self" else ""
            kept = reach.attributes_of(value)
            yield from _holders(walk, [(prefix + key if key else name, v) for key, v in kept])


def _program_frames() -> _Frames:
    """Outermost first."""
    found = []
    frame: FrameType | None = _getframe(3)
    while frame:
        code = frame.f_code
        if code.co_filename == FILE and code.co_name not in _COMPREHENSIONS:
            found.append((frame, code))
        frame = frame.f_back
    return found[::-1]
