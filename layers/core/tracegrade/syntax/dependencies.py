"""What a function depends on, among the top-level statements of its file."""

import ast
from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from typing import NamedTuple

from tracegrade.syntax.definitions import FUNCTIONS, IMPORTS


class Names(NamedTuple):
    reads: set[str]
    changes: set[str]
    """Bound or mutated when the statement runs."""
    changes_later: set[str]
    """The globals that a function of the statement binds or mutates."""


def reachable(names: Iterable[str], mentions: Mapping[str, AbstractSet[str]]) -> set[str]:
    """The names, those that their definitions mention, and so on."""
    found = set(names)
    pending = list(found)
    while pending:
        new = mentions.get(pending.pop(), frozenset()) - found
        found |= new
        pending += new
    return found


def defined_by(node: ast.stmt) -> set[str]:
    if isinstance(node, (*FUNCTIONS, ast.ClassDef)):
        return {node.name}
    aliases = node.names if isinstance(node, IMPORTS) else []
    return {alias.asname or alias.name.partition(".")[0] for alias in aliases}


def names_in(statement: ast.stmt) -> Names:
    found = Names(set(), set(), set())
    pending: list[ast.AST] = [statement]
    while pending:
        node = pending.pop()
        if isinstance(node, (*FUNCTIONS, ast.ClassDef)):
            found.changes.add(node.name)
        if isinstance(node, (*FUNCTIONS, ast.Lambda)):
            _add_function(node, found)
            continue
        if isinstance(node, IMPORTS):
            found.changes.update(defined_by(node))
        elif isinstance(node, ast.Name):
            (found.reads if isinstance(node.ctx, ast.Load) else found.changes).add(node.id)
        elif changed := _changed_part(node):
            found.changes.update(n.id for n in ast.walk(changed) if isinstance(n, ast.Name))
        pending += ast.iter_child_nodes(node)
    return found


def _changed_part(node: ast.AST) -> ast.expr | None:
    """The `table` of `table[i] = x`, `table.size = x` or `table.append(x)`."""
    if isinstance(node, ast.Subscript | ast.Attribute) and not isinstance(node.ctx, ast.Load):
        return node.value
    call = node.value if isinstance(node, ast.Expr) else None
    if isinstance(call, ast.Call) and isinstance(call.func, ast.Attribute):
        return call.func.value if not isinstance(call.func.value, ast.Call) else None
    return None


def _add_function(function: ast.AST, found: Names) -> None:
    reads, local, declared, mutated = set[str](), set[str](), set[str](), set[str]()
    for node in ast.walk(function):
        if isinstance(node, ast.Name):
            (reads if isinstance(node.ctx, ast.Load) else local).add(node.id)
        elif isinstance(node, ast.arg):
            local.add(node.arg)
        elif isinstance(node, ast.Global):
            declared.update(node.names)
        elif changed := _changed_part(node):
            mutated.update(n.id for n in ast.walk(changed) if isinstance(n, ast.Name))
    found.reads.update(reads - (local - declared))
    found.changes_later.update(declared | (mutated - local))
