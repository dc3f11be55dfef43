"""Going back to how a function stood, before a later cell reused the name of something it needs.

A notebook answers one question after another, and the second may have a `count` of its own. Run
from top to bottom, that breaks a first answer which was right in its own cell. An exported notebook
and a homework's file are written in the same way, and there each statement stands for a cell.
"""

import ast
import builtins
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Final

from tracegrade.submission.contents import Submission, listed
from tracegrade.submission.statements import without
from tracegrade.syntax.choosing import Definition
from tracegrade.syntax.definitions import DEFINITIONS, IMPORTS
from tracegrade.syntax.dependencies import Dependencies, Names, names_in
from tracegrade.syntax.hoisting import is_main_guard

_MAX_FALLBACKS: Final = 3
"""Each costs a wrong program one more run."""


@dataclass(frozen=True)
class _Statement:
    node: ast.stmt
    cell: int
    names: Names
    rebinds: set[str]
    """What it changes of all that earlier cells had set. Up to the function's own cell, nothing."""


def with_earlier_states(
    submission: Submission, body: list[ast.stmt], graded: Sequence[Definition]
) -> Submission:
    """`submission` with a fallback for the state before each cell that changes what is used."""
    statements = list(_statements(submission, body, graded))
    original = [statement for statement in statements if not statement.rebinds]
    dependencies = Dependencies((s.names.changes, s.names.reads) for s in original)
    roots = {definition.binding for definition in graded}
    needed = dependencies.of(roots)
    # A name that only went into a constant is free to change once that is worked out.
    used = roots.union(*(s.names.reads_within for s in original if s.names.changes & needed))
    own_cell = _own_cell(submission, graded)
    setters = {
        name: s.names.changes_later for s in statements for name in s.names.binds - needed
    }  # As a `reset()` that has `global letters`.
    kept = {definition.statement for definition in graded}

    def harm(statement: _Statement) -> set[str]:
        if statement.cell <= own_cell or statement.node in kept:
            return set()
        if isinstance(statement.node, (ast.FunctionDef, ast.ClassDef)):
            return statement.rebinds & (used - roots)  # The guest sees to the function's rivals.
        called = (setters.get(name, set()) for name in statement.names.reads)
        return statement.rebinds.union(*called) & used

    def stays(statement: _Statement) -> bool:
        gives = isinstance(statement.node, DEFINITIONS) or statement.names.changes & needed
        return statement.node in kept or bool(gives and not (statement.rebinds or harm(statement)))

    def cause(culprits: list[_Statement]) -> str:
        names = sorted(set().union(*map(harm, culprits)))
        places = [*dict.fromkeys(submission.where(s.node.lineno) for s in culprits)]
        return (
            f"`{graded[0].spelling[:80]}` relies on {listed([f'`{n[:80]}`' for n in names])}, "
            f"which later code changes ({listed(places, '; ')})."
        )

    culprits = [statement for statement in statements if harm(statement)]
    if not culprits:
        return submission
    fallbacks = [
        without(
            replace(submission, fallbacks=()),
            [s.node for s in statements if s.cell >= cell and not stays(s)],
            f"{cause([s for s in culprits if s.cell >= cell])} That breaks it, so it was graded "
            "as it stood before the change. Use another name in the later code.",
        )
        for cell in sorted({statement.cell for statement in culprits})[:_MAX_FALLBACKS]
    ]
    caveat = f"{cause(culprits)} The whole file is run before it is tested."
    return replace(submission, fallbacks=(*submission.fallbacks, *fallbacks), caveat=caveat)


def _statements(
    submission: Submission, body: list[ast.stmt], graded: Sequence[Definition]
) -> Iterator[_Statement]:
    own_cell = _own_cell(submission, graded)
    setters: dict[str, ast.stmt | None] = dict.fromkeys(vars(builtins))
    running = (node for node in body if not is_main_guard(node))
    for cell, nodes in groupby(running, lambda node: _cell(submission, node)):
        found = [(node, names_in(node)) for node in nodes]
        for node, names in found:
            changed = names.changes & setters.keys() if cell > own_cell else set()
            rebinds = {name for name in changed if _alters(node, names, name, setters[name])}
            yield _Statement(node, cell, names, rebinds)
        setters.update({name: node for node, names in found for name in names.binds})


def _alters(node: ast.stmt, names: Names, name: str, setter: ast.stmt | None) -> bool:
    """Not so a cell that repeats an import or a helper, nor a call such as `random.seed(1)`."""
    if name not in names.binds | names.deletes:
        return not isinstance(setter, IMPORTS)
    return setter is None or name in names.reads - names.reads_within or not _same(node, setter)


def _same(first: ast.stmt, second: ast.stmt) -> bool:
    return ast.dump(first) == ast.dump(second)


def _own_cell(submission: Submission, graded: Sequence[Definition]) -> int:
    return min(_cell(submission, definition.statement) for definition in graded)


def _cell(submission: Submission, node: ast.stmt) -> int:
    """By the line that it starts on."""
    return submission.cell_of(node.lineno)[0] if submission.cells else node.lineno
