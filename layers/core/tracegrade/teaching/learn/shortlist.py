"""Which groups deserve a folder, and which of their programs stand for them."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Final

from tracegrade.likeness.behaviour import Behaviour
from tracegrade.likeness.clustering import Yardstick
from tracegrade.likeness.contrast import Example
from tracegrade.teaching.inbox import Group, Program

MAX_FOLDERS: Final = 8
"""For one run. A teacher reads every one."""
MIN_EXAMPLES: Final = 2
MOST_EXAMPLES: Final = 3


def by_merit(groups: Iterable[Group]) -> Iterator[Group]:
    """Those of more than one program, each time the one that adds most to those before it.

    A small group that is like no other goes before a larger variation of a known one, whose
    programs will get a fitting name anyway.
    """
    typical = {g: _behaviour(g.representative) for g in groups if len(g.programs) >= MIN_EXAMPLES}
    yardstick = Yardstick(Counter(typical.values()))
    novelty = dict.fromkeys(typical, 1.0)
    while novelty:
        # The root keeps size from drowning out novelty.
        best = max(novelty, key=lambda group: len(group.programs) ** 0.5 * novelty[group] ** 2)
        del novelty[best]
        yield best
        for group in novelty:
            if group.verdict == best.verdict:
                unlike = 1 - yardstick.likeness(typical[group], typical[best])
                novelty[group] = min(novelty[group], unlike)


def as_example(program: Program) -> Example:
    return Example(program.result.file, program.result.verdict, _behaviour(program))


def _behaviour(program: Program) -> Behaviour:
    assert program.behaviour, "only traced programs are grouped"
    return program.behaviour
