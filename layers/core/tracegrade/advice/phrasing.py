"""A slowdown in words: what happened, what to try, and how far that would go."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import Final

from tracegrade.advice.remedies import REMEDIES, Remedy
from tracegrade.advice.slowdowns import Count, Slowdown
from tracegrade.growth.orders import EXPONENTIAL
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
_MOVES_ARE_FAST: Final = (
    "Python moves items very quickly, so a clock would show this only on far longer lists."
)
# A student acts on the first one or two, and a result has to fit on a screen.
_MAX_LINES: Final = 3
_MAX_ON_A_LINE: Final = 2
# More places than this make a sentence that nobody reads.
_MAX_OTHER_LINES: Final = 2


@dataclass(frozen=True)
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
        spots, earlier = [], list[Slowdown]()
        for line, found in list(by_line.items())[:_MAX_LINES]:
            paragraphs = []
            for slowdown in found[:_MAX_ON_A_LINE]:
                paragraphs.append(self._advice(slowdown, earlier))
                earlier.append(slowdown)
            share, cause = found[0].share, found[0].reading.cause
            spots.append(HotSpot(line=line, share=share, cause=cause, advice=" ".join(paragraphs)))
        return tuple(spots)

    def _advice(self, slowdown: Slowdown, earlier: Sequence[Slowdown]) -> str:
        is_second = any(s.line == slowdown.line for s in earlier)
        start = "Also," if is_second else f"At n = {slowdown.size:,},"
        sentences = [self._observation(slowdown, start)]
        remedy = self._allowed(REMEDIES[slowdown.reading.remedy])
        twin = next((s for s in earlier if s.reading.family == slowdown.reading.family), None)
        if root := next((s for s in earlier if s.line == slowdown.because_of), None):
            sentences.append(self._deferral(slowdown, root))
        elif twin:
            sentences.append(f"The advice for {self.where(twin.line)} applies here too.")
        elif remedy.is_vague and earlier:
            sentences.append(
                f"Start with {self.where(earlier[0].line)}, and then look at this again."
            )
        else:
            sentences.append(_suggestion(slowdown, remedy))
            if not (earlier and slowdown.all_will_do):  # The first line has said how far they go.
                sentences.append(self._outlook(slowdown, remedy))
            if slowdown.reading.cause == "shifting":
                sentences.append(_MOVES_ARE_FAST)
        return " ".join(filter(None, sentences))

    def _deferral(self, slowdown: Slowdown, root: Slowdown) -> str:
        kind = "loop" if root.count.kind == "loop" else "recursion"
        around = f"the {kind} on {self.where(root.line)}"
        return f"Mending only that would not be enough, because {around} repeats it too often."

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
            did, subject = f"took {counted(count.times, 'step')}", self._loop(count)
        else:
            did, subject = f"was called {counted(count.times, 'time')}", _function(count)
        if outer is None:
            return f"{start} {subject} {did}."
        if outer.kind == "loop":
            around = f"the {counted(outer.times, 'round')} of {self._loop(outer)}"
            if outer.line == count.line:
                subject = _code(count.code, "a loop")
        elif slowdown.reading.remedy == "fewer choices" or outer.times >= count.times:
            around = f"the calls of {_function(outer)}"
        else:
            around = f"the {counted(outer.times, 'call')} of {_function(outer)}"
        return f"{start} {subject} started again and again inside {around}, and {did} in all."

    def _loop(self, loop: Count) -> str:
        return f"{_code(loop.code, 'the loop')} on {self.where(loop.line)}"

    def _operation(self, slowdown: Slowdown, start: str) -> str:
        count, reading = slowdown.count, slowdown.reading
        place, times = self.where(count.line), counted(count.times, "time")
        each = max(round((count.work - count.times) / count.times), 1)
        if count.call.endswith("()"):
            return (
                f"`{count.call}` takes longer the larger its input is. {start} {place} called it "
                f"{times}, for about {counted(each, 'step')} each time."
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
        return f"{start} {place} {deed} {times}, {cost} each time."

    def _outlook(self, slowdown: Slowdown, remedy: Remedy) -> str:
        outlook = slowdown.outlook
        if not self.is_worse:
            return ""
        others = [line for line in outlook.lines if line != slowdown.line][:_MAX_OTHER_LINES]
        places = " and ".join(map(self.where, others))
        if remedy.scale == "idea":
            return "This takes a different idea, not just a faster line."
        if remedy.scale == "start":
            return "That is a small change, so make it first and see what is still slow."
        if outlook.order and outlook.order != EXPONENTIAL:
            still = f"the work would still grow like {outlook.order.growth_class}"
            because = f"because of {places}" if places else "because of the rest of this line"
            small = "That is a small change, but it" if remedy.scale == "small" else "That"
            both = " Together, these changes are enough." if slowdown.all_will_do else ""
            return f"{small} is not enough alone: {still}, {because}.{both}"
        if outlook.order or not outlook.is_sure:
            return "That is a small change." if remedy.scale == "small" else ""
        twins = " and ".join(map(self.where, slowdown.twins[:_MAX_OTHER_LINES]))
        if remedy.scale == "small":
            change = f"That small change, here and on {twins}," if twins else "That small change"
            return f"{change} is enough to make your work grow like the reference solution's."
        part = f"this and {twins}" if twins else "this"
        return f"The rest of your program is fast enough, so only {part} will have to change."


def _suggestion(slowdown: Slowdown, remedy: Remedy) -> str:
    reading = slowdown.reading
    it, whole = _code(reading.subject, remedy.it), _code(reading.detail, "the sequence")
    text = remedy.text.format(it=it, whole=whole)
    return text[0].upper() + text[1:]


def _function(count: Count) -> str:
    return _code(count.code, "a function")


def _code(code: str, otherwise: str) -> str:
    return f"`{code}`" if code else otherwise
