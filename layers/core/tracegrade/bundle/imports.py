"""Which modules a file of a bundle cannot do without, read from its source."""

import ast
from collections.abc import Callable, Container, Iterable, Iterator
from contextlib import suppress
from types import SimpleNamespace
from typing import Final, NamedTuple

from tracegrade.bundle.files import GIVEN
from tracegrade.model.freezing import frozen

_CATCHING: Final = frozenset({"ImportError", "ModuleNotFoundError", "Exception", "BaseException"})
_SETTING: Final = frozenset({"TYPE_CHECKING", "__name__", "version_info", "platform"})
"""A test that mentions one of these is about where the code runs."""
_KNOWN: Final = _SETTING | {"sys", "typing", "major", "minor", "startswith"}
_EXITS: Final = frozenset({"exit", "quit"})
_IMPORTERS: Final = frozenset({"import_module", "__import__"})
_SEARCHED: Final = ("", "specs/", f"{GIVEN}/")
"""The folders that a bundle's code imports from. See `evaluation.worker`."""


@frozen
class Import:
    module: str
    """With its dots. `from a import b` gives `a.b`, as `b` may be a module."""
    line: int


@frozen
class Setting:
    """Where a file is to run, on Linux."""

    lacks: Callable[[str], bool]
    """Whether a module is missing there."""
    python: tuple[int, int]
    as_script: bool = False


class _VersionInfo(NamedTuple):
    major: int
    minor: int
    micro: int = 0


def needed_imports(
    tree: ast.Module, setting: Setting, called: Container[str] | None = None
) -> Iterator[Import]:
    """Leaves out what the code does not reach there, or is ready to go without.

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
    return _imports(_reached(live, setting))


def own_files(name: str, files: Iterable[str]) -> list[str]:
    """The bundle's top-level module of that name, or all the modules of its package."""
    starts = tuple(f"{folder}{name}{end}" for folder in _SEARCHED for end in (".py", "/"))
    return [file for file in files if file.startswith(starts) and file.endswith(".py")]


def mentioned_names(tree: ast.Module, setting: Setting) -> set[str]:
    return _names(_reached(tree.body, setting))


def _reached(nodes: Iterable[ast.AST], setting: Setting) -> Iterator[ast.AST]:
    for node in nodes:
        yield node
        yield from _reached(_children(node, setting), setting)


def _children(node: ast.AST, setting: Setting) -> Iterable[ast.AST]:
    def would_fail(body: list[ast.stmt]) -> bool:
        return any(setting.lacks(needed.module) for needed in _imports(_reached(body, setting)))

    match node:
        case ast.If() if _names(ast.walk(node.test)) & _SETTING:
            return _branch(node, setting)
        case ast.Try() if any(_catches(h.type) and not _gives_up(h) for h in node.handlers):
            taken = node.handlers if would_fail(node.body) else [*node.body, *node.orelse]
            return [*taken, *node.finalbody]
        case ast.With() if any(_catches(item) for item in node.items) and would_fail(node.body):
            return ()
    return ast.iter_child_nodes(node)


def _branch(node: ast.If, setting: Setting) -> list[ast.stmt]:
    """Neither, if the test depends on more than the setting: its author has thought about it."""
    if _names(ast.walk(node.test)) <= _KNOWN:
        facts: dict[str, object] = {
            "TYPE_CHECKING": False,
            "__name__": "__main__" if setting.as_script else "module",
            "version_info": _VersionInfo(*setting.python),
            "platform": "linux",
        }
        modules = dict.fromkeys(("sys", "typing"), SimpleNamespace(**facts))
        with suppress(Exception):
            holds = eval(ast.unparse(node.test), {"__builtins__": {}} | facts | modules)
            return node.body if holds else node.orelse
    return []


def _gives_up(handler: ast.ExceptHandler) -> bool:
    match handler.body[-1]:
        case ast.Expr(value=ast.Call(func=called)):
            return bool(_names([called]) & _EXITS)
        case last:
            return isinstance(last, ast.Raise)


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
