"""Which modules a file of a bundle cannot do without, read from its source."""

import ast
from collections.abc import Callable, Container, Iterable, Iterator
from dataclasses import dataclass
from typing import Final

_CATCHING: Final = frozenset({"ImportError", "ModuleNotFoundError", "Exception", "BaseException"})
_NEVER_TRUE: Final = frozenset({"TYPE_CHECKING", "__name__"})
"""When a test mentions these, its body is not for a bundle that is being loaded."""
_PORTABLE: Final = frozenset({"version_info", "platform"})
"""When a test mentions these, the author has thought of other machines."""
_IMPORTERS: Final = frozenset({"import_module", "__import__"})


@dataclass(frozen=True)
class Import:
    module: str
    """With its dots. `from a import b` gives `a.b`, as `b` may be a module."""
    line: int


def needed_imports(
    tree: ast.Module, lacks: Callable[[str], bool], called: Container[str] | None = None
) -> Iterator[Import]:
    """Leaves out what the code is ready to go without, on a machine that `lacks` some modules.

    If `called` is given, it also leaves out the plain top-level functions that are not in it.
    """
    live = [
        statement
        for statement in tree.body
        if called is None
        or not isinstance(statement, ast.FunctionDef)
        or statement.decorator_list
        or statement.name in called
    ]
    return _imports(_reached(live, lacks))


def mentioned_names(tree: ast.Module, lacks: Callable[[str], bool]) -> set[str]:
    return _names(_reached(tree.body, lacks))


def _reached(nodes: Iterable[ast.AST], lacks: Callable[[str], bool]) -> Iterator[ast.AST]:
    for node in nodes:
        yield node
        yield from _reached(_children(node, lacks), lacks)


def _children(node: ast.AST, lacks: Callable[[str], bool]) -> Iterable[ast.AST]:
    def would_fail(body: list[ast.stmt]) -> bool:
        return any(lacks(needed.module) for needed in _imports(_reached(body, lacks)))

    match node:
        case ast.If() if _names(ast.walk(node.test)) & _NEVER_TRUE:
            return node.orelse
        case ast.If() if _names(ast.walk(node.test)) & _PORTABLE:
            return ()
        case ast.Try() if any(_catches(handler.type) for handler in node.handlers):
            taken = node.handlers if would_fail(node.body) else [*node.body, *node.orelse]
            return [*taken, *node.finalbody]
        case ast.With() if any(_catches(item) for item in node.items) and would_fail(node.body):
            return ()
    return ast.iter_child_nodes(node)


def _catches(kinds: ast.AST | None) -> bool:
    return kinds is None or bool(_names(ast.walk(kinds)) & _CATCHING)


def _imports(nodes: Iterable[ast.AST]) -> Iterator[Import]:
    for node in nodes:
        match node:
            case ast.Import(names=names):
                yield from (Import(alias.name, node.lineno) for alias in names)
            case ast.ImportFrom(module=str(module), names=names, level=0):
                yield from (Import(f"{module}.{alias.name}", node.lineno) for alias in names)
            case ast.Call(args=[ast.Constant(value=str(module)), *_]):
                if _names([node.func]) & _IMPORTERS and not module.startswith("."):
                    yield Import(module, node.lineno)


def _names(nodes: Iterable[ast.AST]) -> set[str]:
    found = set()
    for node in nodes:
        if isinstance(node, ast.Name):
            found.add(node.id)
        elif isinstance(node, ast.Attribute):
            found.add(node.attr)
        elif isinstance(node, ast.alias):
            found.add(node.name)
    return found
