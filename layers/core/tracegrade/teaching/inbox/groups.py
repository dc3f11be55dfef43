"""Grouping programs by behaviour, for `learn`, `inbox` and `report` alike."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Final

from tracegrade.likeness.behaviour import Behaviour
from tracegrade.likeness.clustering import Yardstick, cluster, most_telling
from tracegrade.model.result import Verdict
from tracegrade.model.showing import counted
from tracegrade.teaching.inbox.descriptions import Outline, describe, identify
from tracegrade.teaching.inbox.programs import Program

# More than a folder needs, since some programs cannot be copied.
_TELLING: Final = 8

_Alike = dict[Behaviour, list[Program]]


@dataclass(frozen=True)
class Group:
    """Programs of one verdict that behave alike."""

    id: str
    """Says what its programs do, so it does not depend on the group's size or place."""
    programs: tuple[Program, ...]
    """The most typical first, and then those that show the most of its variety."""

    @property
    def representative(self) -> Program:
        return self.programs[0]

    @property
    def verdict(self) -> Verdict:
        return self.representative.result.verdict

    @property
    def growth_class(self) -> str | None:
        """The commonest."""
        return Counter(program.growth_class for program in self.programs).most_common(1)[0][0]

    @property
    def growth_words(self) -> str:
        return f"growth {self.growth_class or 'not measured'}"

    @property
    def calls(self) -> tuple[str, ...]:
        """The library calls that hide a loop, and that most of them make."""
        return tuple(sorted(Outline(self.programs).usual("long calls")))

    @property
    def description(self) -> str:
        size = counted(len(self.programs), "program")
        return ", ".join(filter(None, (size, self.growth_words, describe(Outline(self.programs)))))


def group_unmatched(programs: Iterable[Program]) -> tuple[Group, ...]:
    """Groups of the programs that need review, largest first.

    All the correct programs are grouped, and those that have a strategy are then left out. So
    naming some programs leaves the others in their groups, and the groups their ids.
    """
    everybody: Counter[Behaviour] = Counter()
    kinds: dict[tuple[Verdict, bool], _Alike] = defaultdict(dict)
    for program in sorted(programs, key=_reading_order):
        if behaviour := program.behaviour:
            everybody[behaviour] += 1
            kind = program.result.verdict, behaviour.is_recursive
            kinds[kind].setdefault(behaviour, []).append(program)
    yardstick = Yardstick(everybody)
    found = [
        [program for behaviour in members for program in alike[behaviour]]
        for alike in kinds.values()
        for members in cluster(_counts(alike), yardstick)
    ]
    found.sort(key=_largest_first)
    groups = [
        Group(name, _in_order(unmatched, yardstick))
        for name, members in zip(identify([*map(Outline, found)]), found, strict=True)
        if (unmatched := [program for program in members if program.result.needs_review])
    ]
    return tuple(sorted(groups, key=lambda group: _largest_first(group.programs)))


def _largest_first(programs: Sequence[Program]) -> tuple[int, str]:
    return -len(programs), min(program.result.file for program in programs)


def _reading_order(program: Program) -> tuple[int, str]:
    return len(program.source), program.result.file


def _counts(alike: _Alike) -> dict[Behaviour, int]:
    return {behaviour: len(programs) for behaviour, programs in alike.items()}


def _in_order(programs: Sequence[Program], yardstick: Yardstick) -> tuple[Program, ...]:
    alike: _Alike = {}
    for program in programs:
        assert program.behaviour
        alike.setdefault(program.behaviour, []).append(program)
    telling = [alike[b][0] for b in most_telling(_counts(alike), yardstick, _TELLING)]
    return tuple(dict.fromkeys((*telling, *programs)))
