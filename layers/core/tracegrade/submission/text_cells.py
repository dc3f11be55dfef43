"""Code that was typed into a notebook's text cell, where it never runs.

It is named and not graded, because a text cell may as well hold the teacher's own example.
"""

import re
from collections.abc import Iterator, Mapping
from textwrap import dedent
from typing import Final, NamedTuple

from tracegrade.submission.contents import Submission, SubmissionError
from tracegrade.submission.defined_names import defined
from tracegrade.submission.import_statements import imports_in
from tracegrade.submission.lexing import code_only
from tracegrade.submission.limits import MAX_NOTES, MAX_SOURCE_BYTES
from tracegrade.submission.parsing import parsed
from tracegrade.submission.statements import loaded_body
from tracegrade.submission.wanted import Wanted
from tracegrade.syntax.choosing import ranked
from tracegrade.syntax.definitions import folded
from tracegrade.syntax.stubs import is_stub

# A `def` or `class`, with all the lines after it that are blank or further indented.
_BLOCK: Final = re.compile(
    r"^([ \t]*+)(?:def|class)[ \t]++(\w++)[^\n]*+(?:\n(?:\1[ \t][^\n]*+|[ \t]*+$))*+", re.MULTILINE
)
_HEADER: Final = re.compile(r"^[ \t]*+(?:def[ \t]++(\w++)\(|class[ \t]++(\w++)[:(])", re.MULTILINE)
_PRINTS: Final = re.compile(r"^[ \t]*+print\(", re.MULTILINE)
_CALLED: Final = re.compile(r"(?<![\w.])(\w++)\(")


class TextCell(NamedTuple):
    number: int
    is_raw: bool
    text: str

    def holding(self, what: str) -> str:
        return (
            f"Cell {self.number} holds {what}, but it is a {'raw' if self.is_raw else 'text'}"
            " cell, so its code never runs. Make it a code cell, and save the notebook."
        )


def misplaced_program(cells: list[TextCell], wanted: Wanted) -> str:
    """For a notebook that has no code cell: where its code is, or nothing."""
    attempts = _attempts(cells)
    for name in wanted.names:
        if cell := attempts.get(folded(name)):
            return cell.holding(f"`{name}`")
    printing = (cell for cell in cells if not wanted.names and _PRINTS.search(cell.text))
    return next((cell.holding("a program") for cell in printing), "")


def misplaced_notes(submission: Submission, cells: list[TextCell], wanted: Wanted) -> list[str]:
    """About what the code needs, and only a text cell defines.

    Raises SubmissionError if that is something graded, which cannot come from anywhere else.
    """
    attempts = _attempts(cells)
    if not attempts:
        return []
    source = submission.source
    imported = {folded(name) for statement in imports_in(source) for name in statement.names}
    body, notes = loaded_body(submission, wanted.names), []
    for name in wanted.names:
        cell, found = attempts.get(folded(name)), ranked(body, name, wanted.arities)
        if cell is None or folded(name) in imported:
            continue
        is_absent = not defined(source, [name])
        if is_absent and "*" not in imported:
            raise SubmissionError(cell.holding(f"`{name}`"))
        if is_absent or (found and found[0].is_stub):
            notes.append(cell.holding(f"`{name}`"))
    called = {name for name in _CALLED.findall(code_only(source)) if folded(name) in attempts}
    accounted_for = imported.union(map(folded, wanted.names))
    for name in sorted(n for n in called if folded(n) not in accounted_for)[:MAX_NOTES]:
        if not defined(source, [name]):
            notes.append(attempts[folded(name)].holding(f"`{name[:80]}`"))
    return notes


def _attempts(cells: list[TextCell]) -> Mapping[str, TextCell]:
    """By each name, folded: the last cell that defines it with more than a signature."""
    found: dict[str, TextCell] = {}
    room = MAX_SOURCE_BYTES
    for cell in cells:
        for block in _BLOCK.finditer(cell.text):
            room -= len(block[0])
            if room < 0:
                return found
            found.update(dict.fromkeys(map(folded, _attempted_in(block[0])), cell))
    return found


def _attempted_in(block: str) -> Iterator[str]:
    """The block's own name, and those of its methods."""
    tree = parsed(dedent(block))
    is_attempt = not all(map(is_stub, tree.body)) if tree else "\n" in block.strip()
    if is_attempt:
        yield from (function or kind for function, kind in _HEADER.findall(block))
