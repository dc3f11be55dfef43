"""A slowdown in words: what happened, what to try, and how far that would go."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from typing import Final

from tracegrade.advice.remedies import REMEDIES, Remedy
from tracegrade.advice.slowdowns import Count, Slowdown
from tracegrade.growth.orders import EXPONENTIAL, Order
from tracegrade.model.freezing import frozen
from tracegrade.model.result import HotSpot
from tracegrade.model.showing import counted

# By cause: what the line did to its operand, and what that took each time.
_DEEDS: Final = {
    "membership": ("searched {it}", "reading"),
    "counting": ("counted through {it}", "reading"),
    "searching": ("searched {it}", "reading"),
    "removing": ("removed from {it}", "going through"),
    "shifting": ("", "moving"),
    "concatenating": ("", "copying"),
    "extreme": ("", "reading"),
    "slicing": ("sliced {it}", "copying"),
    "resorting": ("sorted {it}", ""),
    "summing": ("added up {it}", "reading"),
}
_ENOUGH: Final = "enough to make your work grow like the reference solution's on these inputs"
_MOVES_ARE_FAST: Final = (
    "Python moves items very quickly, so a clock would show this only on far longer lists."
)
# A student acts on the first one or two, and a result has to fit on a screen.
_MAX_LINES: Final = 3
_MAX_ON_A_LINE: Final = 2
# More places than this make a sentence that nobody reads.
_MAX_OTHER_LINES: Final = 2


@frozen
class Phrasing:
    where: Callable[[int], str]
    forbidden: Collection[str]
    is_worse: bool
    """Otherwise the program is in the reference's class, and there is no class to reach."""

    def hot_spots(self, slowdowns: Sequence[Slowdown]) -> tuple[HotSpot, ...]:
        by_line: dict[int, list[Slowdown]] = defaultdict(list)
        for slowdown in slowdowns:
            found, reading = by_line[slowdown.line], slowdown.reading
            is_said = reading.family in (s.reading.family for s in found)
            adds_nothing = is_said or REMEDIES[reading.remedy].is_vague
            if not found or not adds_nothing or (slowdown.because_of and len(found) == 1):
                found.append(slowdown)
        shown = [found[:_MAX_ON_A_LINE] for found in by_line.values()][:_MAX_LINES]
        told = [slowdown for found in shown for slowdown in found]
        return tuple(
            HotSpot(
                line=found[0].line,
                share=found[0].share,
                cause=found[0].reading.cause,
                advice=" ".join(self._advice(s, told, len(told) == len(slowdowns)) for s in found),
            )
            for found in shown
        )

    def _advice(self, slowdown: Slowdown, told: Sequence[Slowdown], is_all: bool) -> str:
        earlier = told[: told.index(slowdown)]
        is_second = any(s.line == slowdown.line for s in earlier)
        start = "Also," if is_second else f"At n = {slowdown.size:,},"
        sentences = [self._observation(slowdown, start)]
        remedy = self._allowed(REMEDIES[slowdown.reading.remedy])
        twin = next((s for s in earlier if s.reading.family == slowdown.reading.family), None)
        if root := next((s for s in earlier if s.line == slowdown.because_of), None):
            sentences.append(self._deferral(root))
        elif twin:
            sentences.append(f"The advice for {self.where(twin.line)} applies here too.")
        else:
            if self.is_worse and remedy.scale == "idea" and not earlier:
                sentences.append("A small change will not do: you need a different idea.")
            sentences.append(self._suggestion(slowdown, remedy))
            if slowdown is next((s for s in told if s.reading.cause == "shifting"), None):
                sentences.append(_MOVES_ARE_FAST)
            is_last = all(s.reading.family == slowdown.reading.family for s in told[len(earlier) :])
            if self.is_worse and earlier and is_last and is_all and slowdown.all_will_do:
                sentences.append(f"Together, these small changes are {_ENOUGH}.")
            elif self.is_worse and not earlier:
                sentences.append(self._outlook(slowdown, remedy, told))
        return " ".join(filter(None, sentences))

    def _deferral(self, root: Slowdown) -> str:
        kind, unit = ("loop", "rounds") if root.count.kind == "loop" else ("recursion", "calls")
        around = f"the {kind} on {self.where(root.line)}"
        return f"Speeding that up would not be enough, because {around} has too many {unit}."

    def _allowed(self, remedy: Remedy) -> Remedy:
        banned = {word for name in self.forbidden for word in (name, name.rpartition(".")[2])}
        while not banned.isdisjoint(remedy.needs):
            remedy = REMEDIES[remedy.otherwise]
        return remedy

    def _observation(self, slowdown: Slowdown, start: str) -> str:
        count, outer = slowdown.count, slowdown.outer
        if count.kind == "operation":
            return self._operation(slowdown, start)
        if count.kind == "loop":
            did, subject = f"took {counted(count.times, 'step')}", self._named(count)
        else:
            did, subject = f"was called {counted(count.times, 'time')}", _function(count)
        if outer is None:
            return f"{start} {subject} {did}."
        if outer.kind == "function":  # Others may call the same code, so its count says little.
            return f"{start} {subject} {did} in all. It runs whenever {_function(outer)} is called."
        if outer.kind == "loop":
            around = f"{self._named(outer)}, which had {counted(outer.times, 'round')} in all"
        else:
            around = f"{_function(outer)}, which was called {counted(outer.times, 'time')}"
        return f"{start} {subject} {did} in all. It runs inside {around}."

    def _named(self, count: Count) -> str:
        if count.kind in ("function", "recursion"):
            return f"the calls of {_function(count)}"
        otherwise = "the loop" if count.kind == "loop" else _code(count.call, "the work")
        return f"{_code(count.code, otherwise)} on {self.where(count.line)}"

    def _operation(self, slowdown: Slowdown, start: str) -> str:
        count, reading = slowdown.count, slowdown.reading
        place, times = self.where(count.line), counted(count.times, "time")
        each = max(round((count.work - count.times) / count.times), 1)
        each, spread = (each, "on average") if count.has_average else (count.work, "in all")
        if count.call.endswith("()"):
            return (
                f"`{count.call}` takes longer the larger its input is. {start} {place} called it "
                f"{times}, for about {counted(each, 'step')} {spread}."
            )
        if reading.cause == "big numbers":
            return f"{start} the numbers on {place} grew to a great many digits."
        code = _code(count.code or count.call, "an operation")
        if count.times == 1:
            return f"{start} {code} on {place} took {counted(count.work, 'step')}."
        deed, verb = _DEEDS.get(reading.cause, ("", ""))
        if deed and reading.subject:
            deed = deed.format(it=_code(reading.subject, ""))
        else:
            deed = f"ran {code}"
        cost = f"{verb} about {counted(each, 'item')}" if verb else ""
        cost = cost or f"taking about {counted(each, 'step')}"
        return f"{start} {place} {deed} {times}, {cost} {spread}."

    def _outlook(self, slowdown: Slowdown, remedy: Remedy, told: Sequence[Slowdown]) -> str:
        """What the counts say of making this part cheap. Only a `small` remedy is known to."""
        outlook = slowdown.outlook
        if remedy.scale == "idea":
            return ""
        if slowdown.outer is None and slowdown.count.kind != "operation" and remedy.scale == "open":
            return ""  # To make the outermost loop cheap is to solve the whole problem.
        if outlook.order and outlook.order != EXPONENTIAL:
            return self._what_remains(slowdown, outlook.order, told)
        if (
            outlook.order
            or not outlook.is_sure
            or {slowdown.line, *slowdown.twins} != {s.line for s in told}
        ):
            return ""
        twins = " and ".join(map(self.where, slowdown.twins))
        if remedy.scale == "small":
            change = f"A small change, here and on {twins}," if twins else "A small change"
            verdict = f"{change} is {_ENOUGH}."
        else:
            part = f"{_this(slowdown)} and {twins}" if twins else _this(slowdown)
            verdict = f"Apart from {part}, your program is fast enough on these inputs."
        if slowdown.untried:
            return f"{verdict} Other inputs may reach {self.where(slowdown.untried)}: check it too."
        return verdict

    def _what_remains(self, slowdown: Slowdown, order: Order, told: Sequence[Slowdown]) -> str:
        """Each part is named by its code, since its line may have no entry of its own."""
        counts = [s.count for s in told]
        by_line: dict[int, Count] = {}
        for part in sorted(slowdown.outlook.parts, key=lambda part: part not in counts):
            if part != slowdown.count:
                by_line.setdefault(part.line, part)
        names = " and ".join(map(self._named, [*by_line.values()][:_MAX_OTHER_LINES]))
        return names and (
            f"Speeding up {_this(slowdown)} is not enough alone: the work would still grow like "
            f"{order.growth_class}, because of {names}."
        )

    def _suggestion(self, slowdown: Slowdown, remedy: Remedy) -> str:
        reading = slowdown.reading
        text = remedy.text.format(
            it=_code(reading.subject, remedy.it),
            whole=_code(reading.detail, "the sequence"),
            outer=self._named(slowdown.outer) if slowdown.outer else "the loop",
        )
        return re.sub(r"(^|[.?] )(it|the)\b", lambda m: m[1] + m[2].capitalize(), text)


def _this(slowdown: Slowdown) -> str:
    kind = slowdown.count.kind
    return "this line" if kind == "operation" else f"this {kind}"


def _function(count: Count) -> str:
    return _code(count.code, "a function")


def _code(code: str, otherwise: str) -> str:
    return f"`{code}`" if code else otherwise
