"""Bringing out what the function needs from blocks that will not run as they did at home."""

import ast
import builtins
from collections.abc import Iterator, Sequence
from copy import copy, deepcopy
from typing import Final, TypeGuard

from tracegrade.syntax.definitions import DEFINITIONS, FUNCTIONS, definitions_of, is_among
from tracegrade.syntax.dependencies import Names, names_in
from tracegrade.syntax.stubs import is_stub

_MAIN_GUARDS: Final = ("__name__ == '__main__'", "'__main__' == __name__")


def hoisted(body: list[ast.stmt], *names: str) -> list[ast.stmt]:
    """The statements to run in place of a module's `body`."""
    body = _with_early_definitions(_without_needed_guards(body, names), names)
    return [part for node in body for part in _one_import_each(node)]


def _one_import_each(node: ast.stmt) -> Iterator[ast.stmt]:
    """In `import numpy, math`, the failure of the first must not cost the second."""
    if isinstance(node, ast.Import | ast.ImportFrom) and len(node.names) > 1:
        for alias in node.names:
            part = copy(node)
            part.names = [alias]
            yield part
    else:
        yield node


def _without_needed_guards(body: list[ast.stmt], names: Sequence[str]) -> list[ast.stmt]:
    """Opens a main guard that alone binds the function, or a name that a function reads."""
    if not any(map(is_main_guard, body)):
        return body
    bound, read = set(vars(builtins)), set[str]()
    for node in body:
        if not is_main_guard(node):
            found = names_in(node)
            bound |= found.changes
            if isinstance(node, DEFINITIONS):
                read |= found.reads
    lacking, undefined = read - bound, _undefined(body, names)

    def is_needed(guard: Names) -> bool:
        has_function = any(is_among(name, undefined) for name in guard.changes | guard.members)
        return bool(guard.changes & lacking) or has_function

    result: list[ast.stmt] = []
    for node in body:
        if is_main_guard(node) and is_needed(names_in(node)):
            result += node.body
        else:
            result.append(node)
    return result


def _with_early_definitions(body: list[ast.stmt], names: Sequence[str]) -> list[ast.stmt]:
    """A block that holds the function may stop before its `def`, as a menu does at `input()`."""
    undefined = _undefined(body, names)
    if not undefined:
        return body
    result: list[ast.stmt] = []
    for node in body:
        inside = [] if isinstance(node, DEFINITIONS) else list(_definitions(node))
        if definitions_of(inside, *undefined):
            result += deepcopy(inside)  # Rewriting changes a tree in place.
        result.append(node)
    return result


def _undefined(body: list[ast.stmt], names: Sequence[str]) -> list[str]:
    return [name for name in names if all(map(is_stub, definitions_of(body, name)))]


def _definitions(block: ast.AST) -> Iterator[ast.stmt]:
    for node in ast.iter_child_nodes(block):
        if isinstance(node, (*FUNCTIONS, ast.ClassDef)):
            yield node
        elif isinstance(node, ast.Import | ast.ImportFrom):
            if not isinstance(block, ast.Try | ast.ExceptHandler):  # There it may be optional.
                yield node
        elif not isinstance(node, ast.expr):
            yield from _definitions(node)


def is_main_guard(node: ast.stmt) -> TypeGuard[ast.If]:
    return isinstance(node, ast.If) and ast.unparse(node.test) in _MAIN_GUARDS
