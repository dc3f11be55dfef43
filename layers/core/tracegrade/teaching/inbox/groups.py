"""Grouping programs by behaviour."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Final

from tracegrade.model.showing import counted
from tracegrade.teaching.inbox.behaviour import Behaviour
from tracegrade.teaching.inbox.changes import Change
from tracegrade.teaching.inbox.programs import Program

MIN_SIMILARITY: Final = 0.1
"""To the commonest behaviour of a group whose programs change no container."""
# Finding the most typical member compares pairs, so only this many behaviours have a say.
_MAX_COMPARED: Final = 50
# A stray `index` or slice moves a program between these without changing its idea.
_POLYNOMIAL: Final = ("n^2", "n^2 log n", "n^3")

_Alike = dict[Behaviour, list[Program]]


@dataclass(frozen=True)
class Group:
    """Programs that behave alike, the most typical first."""

    programs: tuple[Program, ...]
    growth_class: str | None
    """The commonest."""
    change: Change | None
    calls: tuple[str, ...]
    """The library calls that most of them make."""

    @property
    def representative(self) -> Program:
        return self.programs[0]

    @property
    def description(self) -> str:
        size = counted(len(self.programs), "program")
        growth = f"growth {self.growth_class or 'not measured'}"
        calls = self.calls and f"calling {', '.join(self.calls)}"
        return ", ".join(part for part in (size, growth, self.change, calls) if part)


def group_unmatched(programs: Iterable[Program]) -> tuple[Group, ...]:
    """Groups of the programs that need review, largest first.

    The programs of a group have one verdict, about the same growth, and the same main change.
    """
    kinds: dict[tuple[str, str | None, Change | None], _Alike] = defaultdict(dict)
    for program in sorted(programs, key=_reading_order):
        if behaviour := program.behaviour:
            growth = _POLYNOMIAL[0] if program.growth_class in _POLYNOMIAL else program.growth_class
            kind = program.result.verdict, growth, behaviour.change
            kinds[kind].setdefault(behaviour, []).append(program)
    groups = []
    for (_, _, change), alike in kinds.items():
        commonest = sorted(alike, key=lambda behaviour: -len(alike[behaviour]))
        clusters = _cluster(commonest) if change is None else [commonest]
        groups += [_group(cluster, alike) for cluster in clusters]
    return tuple(sorted(groups, key=lambda g: (-len(g.programs), g.representative.result.file)))


def _reading_order(program: Program) -> tuple[int, str]:
    return len(program.source), program.result.file


def _cluster(behaviours: list[Behaviour]) -> list[list[Behaviour]]:
    """Commonest first, a behaviour that is like no leader becomes one. Each joins the nearest.

    Unlike linking neighbours, this cannot chain two strategies together through an odd program.
    """
    leaders: list[Behaviour] = []
    for behaviour in behaviours:
        if all(behaviour.similarity(leader) < MIN_SIMILARITY for leader in leaders):
            leaders.append(behaviour)
    clusters = defaultdict(list)
    for behaviour in behaviours:
        clusters[max(leaders, key=behaviour.similarity)].append(behaviour)
    return list(clusters.values())


def _group(cluster: list[Behaviour], alike: _Alike) -> Group:
    def typicality(behaviour: Behaviour) -> float:
        return sum(behaviour.similarity(b) * len(alike[b]) for b in cluster[:_MAX_COMPARED])

    ordered = sorted(cluster, key=typicality, reverse=True)
    programs = tuple(program for behaviour in ordered for program in alike[behaviour])
    ((growth, _),) = Counter(program.growth_class for program in programs).most_common(1)
    calls = Counter(call for b in cluster for _ in alike[b] for call in b.calls)
    usual = sorted(call for call, count in calls.items() if 2 * count > len(programs))
    return Group(programs, growth, cluster[0].change, tuple(usual))
