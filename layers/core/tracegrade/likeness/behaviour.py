"""A program's behaviour: its traits, in a form that is small and quick to compare."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Final, Self

from tracegrade.likeness.techniques import MAIN, NO_TECHNIQUE
from tracegrade.likeness.traits import RECURSIVE, Key, Trait, View
from tracegrade.model.freezing import frozen

SAY: Final[Mapping[View, int]] = {
    "series": 4,
    "members": 1,
    "steps": 4,
    "numbers": 2,
    "structures": 1,
    "iterations": 1,
    "recursion": 4,
    "nesting": 1,
    "main techniques": 3,
    "techniques": 3,
    "long calls": 2,
    "short calls": 1,
    "libraries": 1,
    "contents": 1,
    "movements": 1,
    "counting": 1,
    "growth": 2,
    "memory": 1,
}
"""How much each view counts. Views are compared one by one, so that a thousand values do not drown
one habit. `scripts.bench.strategies` measures any change to these."""

NOTHING: Final[frozenset[Key]] = frozenset()


@frozen
class Behaviour:
    views: tuple[frozenset[Key], ...]
    """In the order of SAY."""

    @classmethod
    def of(cls, traits: Iterable[Trait], growth: str | None, memory: str | None) -> Self:
        keys: dict[View, set[Key]] = defaultdict(set)
        for trait in traits:
            keys[trait.view].add(trait.key)
        # That neither of two programs uses such a thing is something that they have in common.
        keys.setdefault("recursion", {f"no {RECURSIVE}"})
        keys["main techniques"] = keys["techniques"] & MAIN or {NO_TECHNIQUE}
        keys["techniques"] = keys["techniques"] or {NO_TECHNIQUE}
        keys["growth"], keys["memory"] = {growth or "unknown"}, {memory or "unknown"}
        return cls(tuple(frozenset(keys[view]) for view in SAY))

    def habits(self, view: View) -> set[str]:
        """The traits of a view whose keys are words."""
        return {key for key in self.views[[*SAY].index(view)] if isinstance(key, str)}

    def has(self, trait: Trait) -> bool:
        return trait.key in self.views[[*SAY].index(trait.view)]

    @property
    def is_recursive(self) -> bool:
        return RECURSIVE in self.habits("recursion")


def likeness(overlaps: Iterable[tuple[float, float, float]]) -> float:
    """From 0 to 1: the mean cosine of the views in which either of two programs has anything.

    For each view, `overlaps` has the weight of the traits of both, of the one, and of the other.
    """
    total = say = 0.0
    for weight, (both, ours, theirs) in zip(SAY.values(), overlaps, strict=True):
        if ours or theirs:
            say += weight
        if both:
            total += weight * both / (ours * theirs) ** 0.5
    return total / say
