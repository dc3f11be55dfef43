"""Which top-level statements the graded function needs, and which only show it off."""

import ast
import re
from collections import Counter
from collections.abc import Callable, Mapping
from collections.abc import Set as AbstractSet
from typing import Final, Literal, NamedTuple

from tracegrade.syntax.definitions import (
    DEFINITIONS,
    FUNCTIONS,
    definitions_of,
    is_among,
    same_name,
)
from tracegrade.syntax.dependencies import Dependencies, Names, defined_by, names_in

Purpose = Literal["needed", "other", "demo"]

_WORD: Final = re.compile(r"\w+")
# With these, a program can reach a function whose name it never spells.
_REFLECTION: Final = frozenset(
    {"eval", "exec", "globals", "locals", "vars", "modules", "inspect", "__globals__", "__import__"}
)
_CONTAINERS: Final = (ast.Dict, ast.List, ast.Set, ast.DictComp, ast.ListComp, ast.Call)


class Statement(NamedTuple):
    """A `needed` statement has a full budget. A `demo` runs once only, since it may fill caches."""

    line: int
    lines: range
    """With its decorators."""
    purpose: Purpose
    changes: AbstractSet[str]
    """The names that it binds or mutates. `*` stands for those of a star import."""
    inert: bool
    """A `def` that evaluates nothing, and so needs no budget."""


def pruned(body: list[ast.stmt], text: str, function: str) -> list[ast.stmt]:
    """`body` without the plain functions whose name is in `text` only once."""
    if len(body) == 1 or not definitions_of(body, function):  # A message may have to list them.
        return body
    words = Counter(_WORD.findall(text))
    if not _REFLECTION.isdisjoint(words):
        return body
    return [
        node
        for node in body
        if not isinstance(node, ast.FunctionDef)
        or node.decorator_list
        or words[node.name] != 1
        or not node.name.isascii()  # It may have several spellings.
        or same_name(node.name, function)
    ]


def classify(body: list[ast.stmt], *names: str) -> list[Statement]:
    if all(isinstance(node, DEFINITIONS) for node in body):
        return [
            Statement(*_lines(node), "needed", defined_by(node), _is_inert(node)) for node in body
        ]
    statements = [(node, names_in(node)) for node in body]
    dependencies = Dependencies(
        (found.changes, found.reads) for node, found in statements if not _only_shows(node)
    )
    later = Dependencies((found.changes, found.changes_later) for _, found in statements).needs
    targets = {name for name in dependencies.needs if is_among(name, names)}
    for node, found in statements:
        if isinstance(node, ast.ClassDef) and any(is_among(m, names) for m in found.members):
            targets.add(node.name)
    # Builtins and the prelude's names are left out, because no statement sets them up.
    wanted = dependencies.of(targets) & set(dependencies.needs).union(*later.values())
    has_a_memo = any(
        _can_remember(node, found) for node, found in statements if found.binds & wanted
    )
    functions = {node.name: node for node in body if isinstance(node, ast.FunctionDef)}

    def calls_the_target(call: ast.Call) -> bool:
        return bool(dependencies.of(names_in(call.func).reads) & targets)

    def purpose(node: ast.stmt, found: Names) -> Purpose:
        reached = dependencies.of(found.reads)
        # It sets something up, by a function other than those that the graded one uses.
        if any(later.get(name, set()) & wanted for name in reached - wanted):
            return "needed"
        if _only_shows(node):
            return "demo"
        if isinstance(node, DEFINITIONS) or found.changes & wanted:
            return "needed"
        if reached & targets:
            warms = has_a_memo and _only_warms(_called(node, functions, wanted), calls_the_target)
            return "needed" if warms else "demo"
        return "needed" if reached & wanted else "other"

    return [
        Statement(*_lines(node), purpose(node, found), found.changes, _is_inert(node))
        for node, found in statements
    ]


def called_names(body: list[ast.stmt]) -> set[str]:
    """The names that the program's functions call, if a statement could bind them to data."""
    if all(isinstance(node, DEFINITIONS) for node in body):
        return set()
    return {
        node.func.id
        for statement in body
        if isinstance(statement, DEFINITIONS)
        for node in ast.walk(statement)
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name)
    }


def _lines(node: ast.stmt) -> tuple[int, range]:
    first = min(part.lineno for part in (node, *getattr(node, "decorator_list", ())))
    return node.lineno, range(first, (node.end_lineno or node.lineno) + 1)


def _is_inert(node: ast.stmt) -> bool:
    if not isinstance(node, ast.FunctionDef):
        return False
    return not (node.decorator_list or node.args.defaults or node.args.kw_defaults)


def _can_remember(node: ast.stmt, found: Names) -> bool:
    """Whether the statement makes a place where calls could leave something for later ones."""
    if isinstance(node, ast.ClassDef):
        return any(_can_remember(member, names_in(member)) for member in node.body)
    if isinstance(node, FUNCTIONS):
        has_container = any(isinstance(default, _CONTAINERS) for default in node.args.defaults)
        return bool(node.decorator_list or found.changes_later or has_container)
    return not isinstance(node, DEFINITIONS) and any(
        isinstance(part, _CONTAINERS) for part in ast.walk(node)
    )


def _called(
    node: ast.stmt, functions: Mapping[str, ast.FunctionDef], wanted: AbstractSet[str]
) -> ast.stmt:
    """The `def` of a bare `warm_up()`. Any other statement stands for itself."""
    match node:
        case ast.Expr(ast.Call(ast.Name(name))) if name in functions and name not in wanted:
            return functions[name]
    return node


def _only_warms(node: ast.stmt, calls_the_target: Callable[[ast.Call], bool]) -> bool:
    """A loop that calls the function, shows nothing and keeps no answer is there for the memo."""
    parts = list(ast.walk(node))
    if any(isinstance(part, ast.stmt) and _only_shows(part) for part in parts):
        return False
    discarded = set()
    for part in parts:
        match part:
            case ast.Expr(ast.ListComp(elt=call)) | ast.Assign(
                [ast.Name("_")], ast.ListComp(elt=call)
            ):
                discarded.add(call)
            case ast.Expr(call) | ast.Assign([ast.Name("_")], call):
                discarded.add(call)
    calls = [part for part in parts if isinstance(part, ast.Call) and calls_the_target(part)]
    loops = any(isinstance(part, ast.For | ast.While | ast.ListComp) for part in parts)
    # The `Solution()` of `Solution().climb(n)` is a part of that call.
    inner = {part for call in calls for part in ast.walk(call.func)}
    return loops and bool(calls) and all(call in discarded or call in inner for call in calls)


def _only_shows(node: ast.stmt) -> bool:
    call = node.value if isinstance(node, ast.Expr) else None
    prints = isinstance(call, ast.Call) and getattr(call.func, "id", "") == "print"
    return prints or isinstance(node, ast.Assert)
