"""How a class did on one exercise. A homework's report has one such section for each part."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Final

from tracegrade.model.growth_classes import rank
from tracegrade.model.result import FLAWED, Result
from tracegrade.teaching.inbox import Group, Program, group_unmatched
from tracegrade.views.chart import Points

VERDICTS: Final = ("efficient", "inefficient", "unknown", "incorrect", "rejected")
NO_STRATEGY: Final = "no strategy"
MAX_CURVES: Final = 100
"""In one chart. More only darken it, and slow the page down."""


@dataclass(frozen=True)
class Share:
    """The correct programs whose best strategy has this name, and how their work grows."""

    name: str
    label: str
    """The name, after its part's in a homework: two parts may each have a strategy of one name."""
    verdicts: dict[str, int]
    """A strategy by example leaves the verdict to growth, so it can have several."""
    feedback: str
    count: int
    growth_class: str
    """The commonest."""
    curves: tuple[Points, ...]

    @property
    def is_named(self) -> bool:
        return self.name != NO_STRATEGY

    @property
    def tone(self) -> str:
        """The verdict whose colour it has."""
        return next(iter(self.verdicts)) if self.is_named and len(self.verdicts) == 1 else "unknown"


@dataclass(frozen=True)
class MemoryShare:
    """The correct programs whose extra memory has this class, and is or is not worse for it."""

    memory_class: str
    worse: bool
    count: int
    efficient: int
    """How many of them have that verdict."""


@dataclass(frozen=True)
class Section:
    part: str
    """Empty unless the bundle is a homework."""
    verdicts: dict[str, int]
    shares: tuple[Share, ...]
    reference: Points
    reference_class: str
    groups: tuple[Group, ...]
    memory: tuple[MemoryShare, ...]
    reference_memory: str

    @property
    def correct(self) -> int:
        return sum(share.count for share in self.shares)

    @property
    def unmatched(self) -> int:
        return sum(share.count for share in self.shares if not share.is_named)

    @property
    def curves(self) -> list[Points]:
        return [self.reference, *(curve for share in self.shares for curve in share.curves)]


def sections_of(programs: Iterable[Program]) -> list[Section]:
    by_part = defaultdict(list)
    for whole in programs:
        for program in whole.by_exercise:
            by_part[program.result.part].append(program)
    return [_section(part, alike) for part, alike in by_part.items()]


def count_verdicts(programs: Iterable[Program]) -> dict[str, int]:
    """Those that occur, from best to worst."""
    counts: Counter[str] = Counter(program.result.verdict for program in programs)
    return {verdict: counts[verdict] for verdict in VERDICTS if counts[verdict]}


def strategy_of(result: Result) -> str:
    """The name that a correct program is counted under. Nothing for any other program."""
    if result.verdict in FLAWED:
        return ""
    return result.strategies[0].name if result.strategies else NO_STRATEGY


def labels_of(whole: Result) -> list[str]:
    """The label of each share that a file is counted in."""
    return [_label(result) for result in whole.parts or (whole,) if strategy_of(result)]


def needs_more_memory(whole: Result) -> bool:
    """Than the reference does, in any part."""
    return any(result.memory and result.memory.worse for result in whole.parts or (whole,))


def _label(result: Result) -> str:
    return f"{result.part}: {strategy_of(result)}" if result.part else strategy_of(result)


def _section(part: str, programs: Sequence[Program]) -> Section:
    results = [program.result for program in programs]
    growths = [result.growth for result in results if result.growth]
    reference = dict(point for growth in growths for point in growth.reference_points)
    memories = Counter(result.memory.reference_class for result in results if result.memory)
    return Section(
        part=part,
        verdicts=count_verdicts(programs),
        shares=tuple(_shares(programs)),
        reference=tuple(sorted(reference.items())),
        reference_class=growths[0].reference_class if growths else "",
        groups=group_unmatched(programs),
        memory=tuple(_memory_shares(results)),
        reference_memory=memories.most_common(1)[0][0] if memories else "",
    )


def _memory_shares(results: list[Result]) -> Iterator[MemoryShare]:
    verdicts = defaultdict(list)
    for result in results:
        if result.memory:
            verdicts[result.memory.worse, result.memory.memory_class].append(result.verdict)
    for worse, memory_class in sorted(verdicts, key=lambda key: (key[0], rank(key[1]))):
        alike = verdicts[worse, memory_class]
        yield MemoryShare(memory_class, worse, len(alike), alike.count("efficient"))


def _shares(programs: Iterable[Program]) -> list[Share]:
    by_strategy = defaultdict(list)
    for program in programs:
        if name := strategy_of(program.result):
            by_strategy[name].append(program)
    shares = [_share(name, alike) for name, alike in by_strategy.items()]
    return sorted(shares, key=lambda share: (not share.is_named, -share.count, share.name))


def _share(name: str, programs: Sequence[Program]) -> Share:
    results = [program.result for program in programs]
    first = results[0]
    growths = [result.growth for result in results if result.growth]
    classes = Counter(growth.growth_class for growth in growths)
    return Share(
        name=name,
        label=_label(first),
        verdicts=count_verdicts(programs),
        feedback=first.strategies[0].feedback if first.strategies else "",
        count=len(results),
        growth_class=classes.most_common(1)[0][0] if classes else "",
        curves=_spread({growth.points for growth in growths if growth.points}),
    )


def _spread(curves: set[Points]) -> tuple[Points, ...]:
    """Taken evenly, from the curve that ends with the least work for its size to the most."""
    ordered = sorted(curves, key=lambda curve: (curve[-1][1] / max(curve[-1][0], 1), curve))
    if len(ordered) <= MAX_CURVES:
        return tuple(ordered)
    return tuple(ordered[i * (len(ordered) - 1) // (MAX_CURVES - 1)] for i in range(MAX_CURVES))
