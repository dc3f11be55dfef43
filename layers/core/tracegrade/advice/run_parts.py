"""A run's counts joined to the syntax tree: what each part cost, and what made it repeat."""

import ast
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Final

from tracegrade.advice.outline import Function, Loop, Outline
from tracegrade.advice.quoting import fit, header, quote
from tracegrade.advice.slowdowns import Count
from tracegrade.advice.variables import Variables
from tracegrade.growth import Assessment
from tracegrade.growth.orders import EXPONENTIAL
from tracegrade.growth.profile import Place, completed, place_of
from tracegrade.growth.series import Estimate, fit_series
from tracegrade.model.call_names import ENTRIES
from tracegrade.model.freezing import frozen
from tracegrade.model.protocol import Charge

# A count that has not doubled from the smallest size to the largest does not depend on the size.
GROWN: Final = 2
# Of its calls. A loop that is itself restarted hands the operation a new value now and then.
_NEARLY_ALWAYS: Final = 0.75


@frozen(eq=False)
class Part:
    """A loop, a function or an operation that ran at the largest size."""

    place: Place
    node: ast.AST | None
    by_size: Mapping[int, Charge]

    @property
    def call(self) -> str:
        return self.place.call

    @property
    def line(self) -> int:
        return self.place.last.line

    @property
    def times(self) -> int:
        return max(self.place.last.times, 1)

    @property
    def work(self) -> int:
        return self.place.last.work

    @property
    def is_operation(self) -> bool:
        return self.call != "loop" and self.call not in ENTRIES

    @property
    def recurs_more(self) -> bool:
        """It runs more often on a larger input."""
        return self.times >= GROWN * min(charge.times for charge in self.place.charges)

    @property
    def rereads(self) -> bool:
        """The run showed it reading one object, at one length, call after call."""
        return self.times > 1 and self.place.last.repeats >= _NEARLY_ALWAYS * (self.times - 1)

    @cached_property
    def frequency(self) -> Estimate | None:
        """How the number of its rounds or calls grows, whatever each of them costs."""
        return fit_series([(n, charge.times) for n, charge in self.by_size.items()])


class Run:
    """One program on one shape of input, beside the reference."""

    def __init__(self, assessment: Assessment, source: str) -> None:
        assert assessment.judgement
        profile = assessment.judgement.profile
        self.size, self.work = profile.size, max(profile.work, 1)
        self.reference = assessment.baseline.profile.estimate
        larger = (work for n, work in assessment.baseline.profile.points if n >= self.size)
        self.reference_work = next(larger, assessment.baseline.profile.work)
        """At `size`, or as near to it as the reference was measured."""
        self.is_worse = bool(assessment.trend.worse)
        """Otherwise it grows as the reference does, and only does far more work."""
        self.explodes = self.is_worse and assessment.judgement.order == EXPONENTIAL
        history: dict[tuple[int, str], dict[int, Charge]] = defaultdict(dict)
        for rung in completed(assessment.measurements):
            for charge in rung.charges:
                history[place_of(charge)][rung.n] = charge
        self.outline = Outline(source, (c for h in history.values() for c in h.values()))
        self.variables = Variables(self.outline)
        self.parts = [
            Part(p, self.outline.node_for(p.last), history[place_of(p.last)])
            for p in sorted(profile.places, key=lambda place: -place.last.work)
        ]
        """Busiest first."""
        self._repeaters: dict[Part, list[Part]] = {}
        self._at = {part.node: part for part in reversed(self.parts) if part.node}

    def part_at(self, node: ast.AST | None) -> Part | None:
        return self._at.get(node) if node else None

    def count(self, part: Part) -> Count:
        node, numbers = part.node, (part.times, part.work)
        if part.is_operation:
            code = fit(f"del {quote(node)}") if part.call == "del" and quote(node) else quote(node)
            is_a_key = isinstance(node, ast.Call) and any(
                quote(option.value).rpartition(".")[2] == part.call for option in node.keywords
            )
            code = fit(part.call) if is_a_key else code
            return Count("operation", part.line, fit(part.call), code, *numbers, part.recurs_more)
        if part.call == "loop":
            code = header(node) if isinstance(node, Loop) else ""
            return Count("loop", part.line, "", code, *numbers)
        name = fit(self.outline.name_of(node)) if isinstance(node, Function) else ""
        return Count(
            "recursion" if self.recursive_calls(node) else "function", part.line, "", name, *numbers
        )

    def recursive_calls(self, function: ast.AST | None) -> list[ast.expr]:
        """The mentions of a function through which it comes back to itself."""
        if not isinstance(function, Function):
            return []
        inside = function, *self.outline.reach(function)
        return [m for m in self.outline.mentions(function) if self.outline.is_within(m, *inside)]

    def launch(self, function: ast.AST) -> ast.AST | None:
        """Where a function is started from outside: the busiest such place."""
        if isinstance(function, ast.Lambda) and not self.outline.name_of(function):
            return function
        own = self.recursive_calls(function)
        outside = [mention for mention in self.outline.mentions(function) if mention not in own]
        return max(outside, key=self._times_at, default=None)

    def _times_at(self, node: ast.AST) -> int:
        around = next(self.outline.loops_around(node), None) or self.outline.function_of(node)
        part = self.part_at(around)
        return part.times if part else int(around is None)

    def repeaters(self, part: Part) -> list[Part]:
        """The loops and recursions that make a part run again, across calls, from the inside out.

        A function is one too if something unseen calls it again and again, as a driver does.
        """
        if part not in self._repeaters:
            found = filter(None, map(self.part_at, self._around(part.node)))
            self._repeaters[part] = [
                outer
                for outer in found
                if (outer.recurs_more if self.is_worse else outer.times > 1)
            ]
        return self._repeaters[part]

    def _around(self, start: ast.AST | None) -> Iterator[ast.AST]:
        node = self.launch(start) if isinstance(start, Function) else start
        seen = {start}
        while node:
            yield from self.outline.loops_around(node)
            function = self.outline.function_of(node)
            if function is None or function in seen:
                return
            seen.add(function)
            node = self.launch(function)
            is_handed_over = node is not None and not self._is_called_at(node)
            if node is None or is_handed_over or self.recursive_calls(function):
                yield function

    def _is_called_at(self, mention: ast.AST) -> bool:
        parent = self.outline.parent(mention)
        return isinstance(parent, ast.Call) and parent.func is mention

    def region(self, repeater: Part) -> list[ast.AST]:
        """All the code that can run between one round, or call, and the next."""
        node = repeater.node
        assert node
        roots = self.outline.repeated_by(node) if isinstance(node, Loop) else [node]
        owner = self.outline.parent(node)
        if isinstance(owner, ast.ClassDef) and self.launch(node) is None:
            roots += (m for m in owner.body if getattr(m, "name", "__init__") != "__init__")
        return [*roots, *self.outline.reach(*roots)]
