"""The `while` loops whose course depends on nothing but the values of the names in them."""

import ast
from typing import Final

# These reach beyond the loop's names, or let other code run in the middle of it.
_OPENINGS: Final = frozenset(
    {
        *(ast.Import, ast.ImportFrom, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef),
        *(ast.Yield, ast.YieldFrom, ast.Await, ast.AsyncFor, ast.AsyncWith),
    }
)
_PLAIN_METHODS: Final = frozenset(
    name for kind in (list, tuple, dict, str) for name in dir(kind) if not name.startswith("_")
)


def names_if_closed(loop: ast.While) -> tuple[str, ...] | None:
    """Every name in it, or None if more than their values could matter: see `hooks.circling`."""
    names: dict[str, None] = {}
    for node in ast.walk(loop):
        if type(node) is ast.Name:
            if node.id.startswith("__"):  # In a class, it stands for another name.
                return None
            names[node.id] = None
        elif type(node) in _OPENINGS or _looks_past_values(node):
            return None
    return tuple(names)


def _looks_past_values(node: ast.AST) -> bool:
    """At an object's insides, or at which of two equal objects it is."""
    if type(node) is ast.Attribute:
        return node.attr not in _PLAIN_METHODS
    return type(node) is ast.Compare and any(
        type(operator) in (ast.Is, ast.IsNot) and getattr(right, "value", ...) is not None
        for operator, right in zip(node.ops, node.comparators, strict=True)
    )
