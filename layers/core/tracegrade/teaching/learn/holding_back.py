"""Estimating how much of another class the learnt strategies would name."""

from collections.abc import Sequence
from hashlib import sha256
from itertools import islice
from typing import Final, NamedTuple

from tracegrade.likeness.contrast import Contrast
from tracegrade.teaching.inbox import Program, group_unmatched
from tracegrade.teaching.learn.shortlist import MAX_FOLDERS, MOST_EXAMPLES, as_example, by_merit

FIFTHS: Final = 5
# In a small class, one fifth after another is held back until there are this many.
_ENOUGH: Final = 50


class Coverage(NamedTuple):
    named: int
    held_back: int


def coverage(programs: Sequence[Program], known: Contrast) -> Coverage:
    """Learns again without some of the programs, and counts how many of those get a name.

    The folders themselves are learnt from the whole class, or a rare strategy could be lost.
    """
    shuffled = sorted(programs, key=lambda p: sha256(ascii(p.result.file).encode()).digest())
    named = held_back = 0
    for fifth in range(FIFTHS):
        if held_back >= _ENOUGH:
            break
        rest = [program for index, program in enumerate(shuffled) if index % FIFTHS != fifth]
        groups = islice(by_merit(group_unmatched(rest)), MAX_FOLDERS)
        learnt = {f"/{g.id}": [*map(as_example, g.programs[:MOST_EXAMPLES])] for g in groups}
        contrast = known.with_examples(learnt)
        for program in shuffled[fifth::FIFTHS]:
            held_back += 1
            named += bool(name_under(contrast, program))
    return Coverage(named, held_back)


def name_under(contrast: Contrast, program: Program) -> str | None:
    """The name that a program gets once the bundle has these examples."""
    written = (s.name for s in program.result.strategies if s.name in contrast.written)
    if name := next(written, None):
        return name
    if program.behaviour is None:
        return None
    return contrast.name(program.behaviour, program.result.verdict).strategy
