"""The hooks of the full rewrite: they count as the light ones do, and keep a trace."""

from collections.abc import Callable, Collection, Sequence
from sys import _getframe
from types import FrameType
from typing import Any, Final

from tracegrade.guest.costs.call_costs import mutates
from tracegrade.guest.costs.numerals import only_reads
from tracegrade.guest.costs.operators import Cost
from tracegrade.guest.costs.sizes import is_container
from tracegrade.guest.hooks.counter import Counter
from tracegrade.guest.rewriting.sites import Site
from tracegrade.model.traces import Kind, Location, Recording, Trace
from tracegrade.model.values import TOO_LARGE, Snapshot, call_snapshot, snapshot_and_nodes

MAX_EVENTS: Final = 20_000
"""For one trace. A large value counts as several."""

MAX_VALUE_ITEMS: Final = 5_000

MAX_RECORDING_CHARACTERS: Final = 700_000
"""For all traces together. As JSON they take at most twice this."""

_CHARACTERS_PER_EVENT: Final = 6
_ITEMS_PER_EVENT: Final = 32
_NODES_PER_EVENT: Final = 8
# A call that handles more items than this hides a loop.
_FEW_ITEMS: Final = 2
# Between two entries of one function, with ours and those of the other functions of a cycle.
_MAX_FRAMES: Final = 30

_Key = tuple[int, Kind, str]
"""A site, the kind of event, and the variable if it is not the site's own."""


class _CalledBack(int):
    """A site, as the key or mapped function of the call there has it.

    Its work is charged to the site, but its events have locations of their own, as a lambda's do.
    """


def _call_key(site: int, name: str) -> _Key:
    return int(site), "call", f"{name}()" if type(site) is _CalledBack else ""


def _is_running_twice(frame: FrameType) -> bool:
    code, caller = frame.f_code, frame.f_back
    for _ in range(_MAX_FRAMES):
        if caller is None or caller.f_code is code:
            return caller is not None
        caller = caller.f_back
    return False


class Recorder(Counter):
    """Records between `start_trace` and `end_trace`."""

    _TRIVIAL_SIZE = 1

    def __init__(self, sites: Sequence[Site], forbidden: Collection[str] = ()) -> None:
        super().__init__(sites, forbidden)
        self._locations: dict[_Key, int] = {}
        self._values: dict[Snapshot, int] = {}
        self._hiding: set[_Key] = set()
        self._reentered: set[int] = set()
        self._traces: list[Trace] = []
        self._characters = MAX_RECORDING_CHARACTERS
        self._room = 0
        self._tracing = False
        self._event_locations: list[int] = []
        self._event_values: list[int] = []

    def start_trace(self) -> None:
        self._room = MAX_EVENTS if self._characters > 0 else 0
        self._tracing = True

    def hold_trace(self) -> Callable[[], None]:
        self._room, self._tracing = 0, False
        return self.start_trace

    def end_trace(self) -> bool:
        """Returns whether the trace is complete. If not, the call may have been stopped."""
        locations, values = self._event_locations, self._event_values
        self._traces.append(Trace(tuple(locations), tuple(values), complete=self._room > 0))
        self._room, self._event_locations, self._event_values = 0, [], []
        self._tracing = False
        return self._traces[-1].complete

    def recording(self) -> Recording:
        locations = []
        for key in self._locations:
            number, kind, variable = key
            site = self.sites[number]
            name = (variable or site.variable) if kind == "value" else variable
            recursive = kind == "loop" and number in self._reentered
            depth = site.depth + 1 if kind == "loop" and site.role in ("for", "while") else 0
            span, scope, loop, hides = site[:4], site.scope, site.loop, key in self._hiding
            locations.append(Location(kind, *span, name, scope, loop, hides, depth, recursive))
        return Recording(tuple(locations), tuple(self._values), tuple(self._traces))

    def _emit(self, key: _Key, value: Snapshot) -> None:
        if self._room <= 0 or (self.sites[key[0]].quiet and self.is_quiet(key[0])):
            return
        index = self._values.get(value)
        if index is None:
            self._characters -= len(ascii(value))
        self._characters -= _CHARACTERS_PER_EVENT
        if self._characters <= 0:
            self._room = 0
            return
        if index is None:
            index = self._values[value] = len(self._values)
        self._event_locations.append(self._locations.setdefault(key, len(self._locations)))
        self._event_values.append(index)
        self._room -= 1

    def _copy(self, value: object) -> Snapshot:
        copy, nodes = snapshot_and_nodes(value, MAX_VALUE_ITEMS)
        if type(copy) is tuple:
            items = MAX_VALUE_ITEMS if copy is TOO_LARGE else len(copy)
            self._room -= items // _ITEMS_PER_EVENT + nodes // _NODES_PER_EVENT
        return copy

    def value(self, site: int, value: Any) -> Any:
        if self._room > 0:
            self._emit((site, "value", ""), self._copy(value))
        return value

    def bound(self, first_site: int, *values: object) -> bool:
        for site, value in enumerate(values, first_site):
            self.value(site, value)
        return True

    def step(self, site: int) -> bool:
        self._emit((site, "loop", ""), None)
        if self._room <= 0 and self._tracing:
            self.when_full()
        return super().step(site)

    def recur(self, site: int, *arguments: object) -> bool:
        """The source only suggests a recursion: a method `pop` may just call a list's `pop`."""
        if self._room > 0 and site not in self._reentered and _is_running_twice(_getframe(1)):
            self._reentered.add(site)
        return self.step(site)

    def when_full(self) -> None:
        """The rest of the call would add nothing to its trace."""
        self.stop("budget")

    def _call_directly(self, site: int, name: str) -> None:
        key, site = _call_key(site, name), int(site)
        super()._call_directly(site, name)
        self._emit(key, call_snapshot(name, ()))
        if (site, name) in self.accounts:
            self._hiding.add(key)

    def _is_free(self, cost: Cost) -> bool:
        return self._room <= 0 and super()._is_free(cost)

    def callback(self, site: int, function: Any) -> Any:
        """A key or mapped function is the body of a loop."""
        callee = self.callee(_CalledBack(site), function)

        def iteration(*arguments: object, **named: object) -> object:
            self._emit((site, "loop", ""), None)
            return callee(*arguments, **named)

        return iteration

    def perform(
        self, site: int, cost: Cost, function: Any, receiver: Any, /, *arguments: Any, **named: Any
    ) -> Any:
        key, site = _call_key(site, cost[0]), int(site)
        if self._room <= 0:
            return super().perform(site, cost, function, receiver, *arguments, **named)
        name, operands = cost[0], (*receiver, *arguments)
        self._emit(key, call_snapshot(name, map(self._copy, operands)))
        account = self.account(site, name)
        before = account.work
        try:
            result = super().perform(site, cost, function, receiver, *arguments, **named)
        finally:
            is_long = account.work - before > _FEW_ITEMS
            if (is_long and not (self.driven and only_reads(name))) or account.unseen:
                self._hiding.add(key)
        if mutates(name):
            changed = next(filter(is_container, operands), None)
            is_receiver = bool(receiver) and changed is receiver[0]
            variable = key[2] or ("" if is_receiver else self.sites[site].argument)
            if changed is not None:
                self._emit((site, "value", variable), self._copy(changed))
        return result

    def _store(self, site: int, container: Any, index: object, *value: object) -> None:
        super()._store(site, container, index, *value)
        # The rewrite itself records a plain variable, once the whole statement is done.
        if not self.sites[site].variable.isidentifier():
            self.value(site, container)
