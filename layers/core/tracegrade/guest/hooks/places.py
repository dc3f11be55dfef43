"""The line to show for a holder of memory: where it gets its value, or is defined."""

from collections.abc import Sequence

from tracegrade.guest.rewriting.sites import Site
from tracegrade.model.protocol import HoldingKind


class Places:
    def __init__(self, sites: Sequence[Site]) -> None:
        self.sites = sites
        self._functions = [site for site in sites if site.is_function]
        self._bindings = [site for site in sites if site.role == "binding"]
        self.bound = dict.fromkeys(site.variable for site in self._bindings)
        """The variables that the program assigns to, anywhere."""
        self._lines: dict[tuple[HoldingKind, str, int], int] = {}

    def line_of(self, kind: HoldingKind, name: str, first: int) -> int:
        """`first` is the first line of the function that it was seen in, or 0."""
        if (kind, name, first) not in self._lines:
            self._lines[kind, name, first] = self._find(kind, name, first) if name else first
        return self._lines[kind, name, first]

    def _find(self, kind: HoldingKind, name: str, first: int) -> int:
        last_part = name.rpartition(".")[2]
        later = [site for site in self._functions if site.line >= first]
        if kind != "variable":
            return min((site.line for site in later if site.variable == last_part), default=first)
        named = [site for site in self._bindings if site.variable.rpartition(".")[2] == last_part]
        if first and "." not in name:
            start = min((site.line for site in later), default=first)
            own = (site.line for site in named if self.sites[site.scope].line == start)
            return min(own, default=first)
        if named:
            return min(named, key=lambda site: (site.scope > 0, site.line)).line
        return min((site.line for site in later if name in site.parameters), default=first)
