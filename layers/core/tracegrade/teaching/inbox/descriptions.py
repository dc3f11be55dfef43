"""Putting what a group's programs do into words."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from tracegrade.likeness.traits import View
from tracegrade.teaching.inbox.programs import Program


@dataclass(frozen=True)
class Outline:
    """What the programs of one group have in common."""

    programs: Sequence[Program]

    def usual(self, view: View) -> set[str]:
        """The habits that most of them have."""
        behaviours = (program.behaviour for program in self.programs if program.behaviour)
        counts = Counter(habit for behaviour in behaviours for habit in behaviour.habits(view))
        return {habit for habit, count in counts.items() if 2 * count > len(self.programs)}


def describe(outline: Outline) -> str:
    return ", ".join(sorted(outline.usual("techniques")))


def identify(outlines: Sequence[Outline]) -> list[str]:
    """A different name for each, fit for a folder and for a spec. The largest comes first."""
    names: list[str] = []
    taken: Counter[str] = Counter()
    for outline in outlines:
        name = "_".join(sorted(outline.usual("techniques"))).replace(" ", "_") or "plain"
        taken[name] += 1
        names.append(f"{name}_{taken[name]}" if taken[name] > 1 else name)
    return names
