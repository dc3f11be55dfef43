"""The names that practice sites let a program use without an import."""

import ast
import builtins
from collections.abc import Iterable
from functools import cache
from importlib import import_module
from typing import Final

# Where two have a name, the first is meant: `Counter` is not typing's.
_MODULES: Final = (
    *("collections", "typing", "functools", "itertools", "heapq", "bisect"),
    *("math", "string", "copy", "random", "operator", "dataclasses"),
)
_WHOLE: Final = (*_MODULES, "re", "sys", "json", "statistics", "datetime")


def is_standard(name: str) -> bool:
    return name in _WHOLE or name in _homes()


def prelude_for(names: Iterable[str]) -> str:
    """The imports that supply these names of the standard library."""
    members: dict[str, list[str]] = {}
    for name in sorted(names):
        members.setdefault("" if name in _WHOLE else _homes()[name], []).append(name)
    return "; ".join(
        f"from {module} import {', '.join(its)}" if module else f"import {', '.join(its)}"
        for module, its in sorted(members.items())
    )


def unimported(source: str) -> set[str]:
    """The standard library's names that a program reads, and binds nowhere."""
    try:
        nodes = [*ast.walk(ast.parse(source))]
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return set()
    read = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load)}
    return {name for name in read - set(map(_bound_by, nodes)) if is_standard(name)}


def _bound_by(node: ast.AST) -> str:
    match node:
        case ast.Name(name, ast.Store()) | ast.arg(name):
            return name
        case ast.alias(module, alias):
            return alias or module.partition(".")[0]
    return getattr(node, "name", None) or ""


@cache
def _homes() -> dict[str, str]:
    homes: dict[str, str] = {}
    for module in map(import_module, _MODULES):
        for name in getattr(module, "__all__", dir(module)):
            if not name.startswith("_") and not hasattr(builtins, name):
                homes.setdefault(name, module.__name__)
    return homes
