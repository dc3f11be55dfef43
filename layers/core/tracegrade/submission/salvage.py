"""Leaving out the broken parts of a homework, so that one exercise's mistake hurts no other."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Final, Self

from tracegrade.model.freezing import frozen
from tracegrade.submission.blocks import Block, split_blocks
from tracegrade.submission.contents import Submission
from tracegrade.submission.decoding import repair
from tracegrade.submission.defined_names import reachable
from tracegrade.submission.diagnosis import explain_problem
from tracegrade.submission.lexing import code_only, code_with_fields
from tracegrade.submission.limits import MAX_NOTES
from tracegrade.submission.parsing import compile_problem, is_safe_to_compile
from tracegrade.submission.wanted import Wanted

_DEFINED: Final = re.compile(r"^(?:async[ \t]++)?(?:def|class)[ \t]++(\w++)", re.MULTILINE)
_MAX_ROUNDS: Final = 3
"""Of compiling all that is left. Few mistakes need more than their own block to show."""


@frozen
class Salvage:
    """A file or cell in which some blocks are broken, and the others compile together."""

    blocks: tuple[Block, ...]

    @classmethod
    def of(cls, source: str) -> Self | None:
        """None if nothing is broken, or nothing can be saved."""
        blocks = split_blocks(repair(source)) or []
        for _ in range(_MAX_ROUNDS):
            salvage = cls(tuple(blocks))
            code = salvage.sound_code
            problem = compile_problem(code)
            if problem is None:
                return salvage if salvage.broken and code_only(code).strip() else None
            # Such as a `from __future__` import that is not at the top.
            line = getattr(problem, "lineno", 0)
            blocks = [replace(b, is_broken=True) if line in b.lines else b for b in blocks]
        return None

    @property
    def broken(self) -> list[Block]:
        return [block for block in self.blocks if block.is_broken]

    @property
    def sound_code(self) -> str:
        """The source with blank lines for its broken blocks."""
        return _blanked(self.blocks)

    def broken_definition(self, names: Collection[str]) -> Block | None:
        """The last broken block that defines one of `names`."""
        return next((b for b in reversed(self.broken) if reachable(b.code, names)), None)

    def keeping(self, block: Block) -> str:
        """The source with no broken block but this one, for the compiler to report."""
        index = self.blocks.index(block)
        up_to_it = _blanked(self.blocks[:index]) + block.code
        whole = up_to_it + _blanked(self.blocks[index + 1 :])
        if getattr(compile_problem(whole), "lineno", 0) in block.lines:
            return whole
        # After an open quote or an empty `def`, the compiler would blame the next exercise.
        return up_to_it.rstrip() + "\n"


def without_broken_blocks(submission: Submission, wanted: Wanted) -> Submission:
    """A .py file in which the only syntax error left, if any, is the wanted exercise's own."""
    source = submission.source
    if is_safe_to_compile(source) and compile_problem(source) is None:
        return submission
    salvage = Salvage.of(source)
    if salvage is None:
        return submission
    if wanted.names:
        missing = set(wanted.names) - reachable(salvage.sound_code, wanted.names)
        own = salvage.broken_definition(missing)
    else:
        own = _needed_by_script(salvage)
    notes = skipping_notes(
        [(None, block) for block in salvage.broken if block is not own], submission.unfolded
    )
    source = salvage.keeping(own) if own else salvage.sound_code
    return replace(submission, source=source, notes=(*submission.notes, *notes))


def skipping_notes(
    skipped: Sequence[tuple[int | None, Block]], unfolded: tuple[tuple[int, int], ...] = ()
) -> list[str]:
    """For blocks that were left out, each with the number of its cell if it is in a notebook."""
    notes = [_note(cell, block, unfolded) for cell, block in skipped[:MAX_NOTES]]
    if len(skipped) > len(notes):
        notes.append(
            f"{len(skipped)} pieces of code were skipped in all, as Python cannot read them."
        )
    return notes


def _note(cell: int | None, block: Block, unfolded: tuple[tuple[int, int], ...]) -> str:
    # After a statement, as it was in its file, so that a late `from __future__` fails again.
    before = "pass" + "\n" * (block.first_line - 1) if block.first_line > 1 else ""
    alone = Submission(
        before + block.code.rstrip() + "\n", cells=((1, cell),) if cell else (), unfolded=unfolded
    )
    problem = compile_problem(alone.source)
    cause = explain_problem(alone, problem) if problem else "Python does not allow it there."
    name = _DEFINED.search(code_only(block.code))
    what = f"`{name[1][:80]}`" if name else "The code"
    blank_lines = block.code[: len(block.code) - len(block.code.lstrip())].count("\n")
    return f"{what} on {alone.where(block.first_line + blank_lines)} was skipped. {cause}"


def _needed_by_script(salvage: Salvage) -> Block | None:
    """A script is all of its file, except for definitions that nothing else in it mentions."""
    mentioned = set(re.findall(r"\w+", code_with_fields(salvage.sound_code)))
    for block in salvage.broken:
        name = _DEFINED.search(code_only(block.code))
        if name is None or name[1] in mentioned:
            return block
    return None


def _blanked(blocks: Sequence[Block]) -> str:
    return "".join("\n" * b.code.count("\n") if b.is_broken else b.code for b in blocks)
