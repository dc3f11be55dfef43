"""What the rewriters need to know about a whole program before they start."""

import ast
from collections.abc import Set as AbstractSet
from typing import Final, NamedTuple

from tracegrade.syntax.definitions import FUNCTIONS
from tracegrade.syntax.dependencies import Dependencies

MAX_NESTING: Final = 300
"""Levels of the syntax tree. Each `elif`, and each operator of a chain, is one."""


class NestingError(Exception):
    """The program is nested too deeply. Its argument is the line."""


class Survey(NamedTuple):
    bound: AbstractSet[str]
    """The names that the program binds anywhere, and that may therefore not be the builtins."""
    recursive: AbstractSet[str]
    """The names of the functions that can reach themselves."""
    mentions_print: bool = True
    printing_counts: bool = False
    """What the program prints is its answer, and so no mere debugging."""
    supplied: AbstractSet[str] = frozenset()
    """The teacher's classes. A program's copy of one makes its objects as theirs does."""
    is_driven: bool = False
    """It is a script, or a teacher's driver calls it."""


def survey(tree: ast.AST) -> Survey:
    bound: set[str] = set()
    mentions: dict[str, set[str]] = {}
    on_top: set[str] = set()
    # A node, its depth, the mentions of the function that it is in, and whether it is in a class.
    pending: list[tuple[ast.AST, int, set[str], bool]] = [(tree, 0, on_top, False)]
    while pending:
        node, depth, mentioned, in_class = pending.pop()
        if type(node) is ast.Name:
            (mentioned if type(node.ctx) is ast.Load else bound).add(node.id)
            continue
        if depth > MAX_NESTING:
            raise NestingError(getattr(node, "lineno", 0))
        if name := _name_bound_by(node):
            bound.add(name)
        if isinstance(node, FUNCTIONS):
            mentioned = mentions.setdefault(node.name, set())
        elif type(node) is ast.Assign and type(node.value) is ast.Lambda:
            mentioned = mentions.setdefault(getattr(node.targets[0], "id", ""), set())
        elif type(node) is ast.ClassDef:
            in_class = True
        elif in_class and type(node) is ast.Attribute:
            mentioned.add(node.attr)
        for child in ast.iter_child_nodes(node):
            pending.append((child, depth + 1, mentioned, in_class))
    calls = Dependencies(({name}, mentioned) for name, mentioned in mentions.items())
    recursive = {name for name in mentions if name in calls.of(mentions[name])}
    return Survey(bound, recursive, any("print" in each for each in (on_top, *mentions.values())))


def _name_bound_by(node: ast.AST) -> str | None:
    if type(node) is ast.arg:
        return node.arg
    if type(node) is ast.alias:
        return node.asname or node.name
    name = node.__dict__.get("name")
    return name if type(name) is str else None
