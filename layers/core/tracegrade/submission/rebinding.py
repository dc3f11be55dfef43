"""Going back to how a function stood, before a later cell reused the name of something it needs.

A notebook answers one question after another, and the second may have a `count` of its own. Run
from top to bottom, that breaks a first answer which was right in its own cell. An exported notebook
and a homework's file are written in the same way, and there each statement stands for a cell.
"""

import ast
import builtins
from collections.abc import Iterator, Sequence
from dataclasses import replace
from importlib import import_module
from itertools import groupby
from typing import Final

from tracegrade.model.freezing import frozen
from tracegrade.submission.contents import Submission, listed
from tracegrade.submission.statements import without
from tracegrade.syntax.choosing import Definition
from tracegrade.syntax.definitions import DEFINITIONS, IMPORTS
from tracegrade.syntax.dependencies import Names, names_in, needed_by
from tracegrade.syntax.hoisting import is_main_guard

_MAX_FALLBACKS: Final = 3
"""Each costs a wrong program one more run."""
# What a star import binds is looked up, but only in modules that are safe to import here.
_STARRED: Final = frozenset(
    {
        *("math", "cmath", "statistics", "random", "operator", "string", "re"),
        *("itertools", "functools", "collections", "heapq", "bisect"),
    }
)


@frozen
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
    own_cell = min(_cell(submission, definition.statement) for definition in graded)
    statements = list(_statements(submission, body, own_cell))
    original = [statement for statement in statements if not statement.rebinds]
    roots = {definition.binding for definition in graded}
    needed = needed_by(roots, [statement.names for statement in original])
    # A name that only went into a constant is free to change once that is worked out.
    used = roots.union(*(s.names.reads_within for s in original if s.names.changes & needed))
    # Calling a `reset()` that has `global letters` changes `letters`. One name will do to say so.
    resets = {
        s.node.name: min(changed)
        for s in statements
        if isinstance(s.node, ast.FunctionDef) and s.node.name not in needed
        if (changed := s.names.changes_later & used)
    }
    kept = {definition.statement for definition in graded}

    def harm(statement: _Statement) -> set[str]:
        if statement.cell <= own_cell or statement.node in kept:
            return set()
        changed = statement.rebinds & used
        if isinstance(statement.node, (ast.FunctionDef, ast.ClassDef)):
            return changed - roots  # The guest sees to the function's rivals.
        return changed | {resets[name] for name in statement.names.reads if name in resets}

    def stays(statement: _Statement) -> bool:
        gives = isinstance(statement.node, DEFINITIONS) or statement.names.changes & needed
        return statement.node in kept or bool(gives and not (statement.rebinds or harm(statement)))

    def cause(culprits: list[_Statement]) -> str:
        helpers = sorted(set().union(*map(harm, culprits)) - roots)
        places = listed([*dict.fromkeys(submission.where(s.node.lineno) for s in culprits)], "; ")
        subject = f"`{graded[0].spelling[:80]}`" if len(graded) == 1 else "Your solution"
        if not helpers:
            return f"{subject} is changed by later code ({places})."
        names = listed([f"`{name[:80]}`" for name in helpers])
        return f"{subject} relies on {names}, which later code changes ({places})."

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
    submission: Submission, body: list[ast.stmt], own_cell: int
) -> Iterator[_Statement]:
    """A cell that repeats an import or a helper changes nothing, nor does `random.seed(1)`."""
    set_by = dict.fromkeys(vars(builtins), -1)
    wordings: dict[str, int] = {}
    imported: set[str] = set()
    running = (node for node in body if not is_main_guard(node))
    for cell, nodes in groupby(running, lambda node: _cell(submission, node)):
        found = [
            (node, _names_in(node), wordings.setdefault(ast.dump(node), len(wordings)))
            for node in nodes
        ]
        for node, names, wording in found:
            bound = names.binds | names.deletes
            changed = {name for name in bound if set_by.get(name, wording) != wording}
            in_place = (names.mutates - imported) | (bound & (names.reads - names.reads_within))
            changed.update(name for name in in_place if name in set_by)
            yield _Statement(node, cell, names, changed if cell > own_cell else set())
        for node, names, wording in found:
            set_by.update(dict.fromkeys(names.binds, wording))
            if isinstance(node, IMPORTS):
                imported |= names.binds
            else:
                imported -= names.binds


def _names_in(node: ast.stmt) -> Names:
    names = names_in(node)
    if isinstance(node, ast.ImportFrom) and "*" in names.binds and node.module in _STARRED:
        module = import_module(node.module)
        names.binds = set(getattr(module, "__all__", dir(module)))
    return names


def _cell(submission: Submission, node: ast.stmt) -> int:
    """By the line that it starts on."""
    return submission.cell_of(node.lineno)[0] if submission.cells else node.lineno
