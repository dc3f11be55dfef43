"""The top-level statements of a module that some of its names need."""

import ast
from collections.abc import Iterable, Mapping
from types import ModuleType
from typing import Final

_FUNCTIONS: Final = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
_COMPREHENSIONS: Final = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_FILE_ACCESS: Final = frozenset({"__file__", "open", "read_bytes", "read_text"})


class Slicer:
    """`values` are the module's variables, now that it has run."""

    def __init__(self, body: list[ast.stmt], values: Mapping[str, object]) -> None:
        self._values = values
        self._uses = {statement: _uses(statement) for statement in body}
        self._binds = {statement: _binds(statement) for statement in body}
        for statement in body:
            self._binds[statement] |= self._changed_by_calls(statement)

    def slice(self, names: Iterable[str]) -> list[ast.stmt]:
        """The sandbox has no files, so data that was read from one becomes a literal."""
        literals = {
            name: literal
            for name in sorted(self._needs(names)[0] & self._values.keys())
            if self._comes_from_a_file(name) and (literal := _literal(self._values[name]))
        }
        needed, kept = self._needs(names, given=literals)
        return [
            *(generated(f"{n} = {text}") for n, text in literals.items() if n in needed),
            *(statement for statement in self._uses if statement in kept),
        ]

    def _needs(
        self, names: Iterable[str], given: Iterable[str] = ()
    ) -> tuple[set[str], set[ast.stmt]]:
        needed, kept = set(names), set[ast.stmt]()
        while more := {s for s in self._binds if self._binds[s] & needed.difference(given)} - kept:
            kept |= more
            needed = needed.union(*(self._uses[statement] for statement in more))
        return needed, kept

    def _comes_from_a_file(self, name: str) -> bool:
        return not callable(self._values[name]) and any(
            getattr(node, "id", getattr(node, "attr", "")) in _FILE_ACCESS
            for statement in self._needs([name])[1]
            for node in ast.walk(statement)
        )

    def _changed_by_calls(self, statement: ast.stmt) -> set[str]:
        """The data that `fill_table()` or `heapify(heap)` can reach, and so may change."""
        if isinstance(statement, (*_FUNCTIONS, ast.ClassDef)):
            return set()
        calls = (node for node in ast.walk(statement) if isinstance(node, ast.Expr))
        reached = set[str]().union(*(_uses(c) for c in calls if "print" not in _uses(c)))
        definitions = (s for s in self._uses if getattr(s, "name", "") in reached)
        reached = reached.union(*(self._uses[s] for s in definitions))
        return {name for name in reached & self._values.keys() if _is_data(self._values[name])}


def generated(text: str) -> ast.stmt:
    """A statement of ours, which is on no line of the bundle."""
    return ast.increment_lineno(ast.parse(text).body[0], -1)


def _is_data(value: object) -> bool:
    return not callable(value) and not isinstance(value, ModuleType | str | int | float | tuple)


def _literal(value: object) -> str:
    text = repr(value)
    try:
        return text if ast.literal_eval(text) == value else ""
    except (SyntaxError, ValueError):
        return ""


def _uses(tree: ast.AST) -> set[str]:
    """The names that a statement mentions, without those that are local to a part of it."""
    if isinstance(tree, ast.Name):
        return {tree.id}
    used = set[str]().union(*map(_uses, ast.iter_child_nodes(tree)))
    if isinstance(tree, _FUNCTIONS):
        body = tree.body if isinstance(tree.body, list) else []
        local = {node.arg for node in ast.walk(tree.args) if isinstance(node, ast.arg)}
        local = local.union(*(_binds(statement, changes=False) for statement in body))
        local -= {name for n in ast.walk(tree) if isinstance(n, ast.Nonlocal) for name in n.names}
        outside = [tree.args, *getattr(tree, "decorator_list", ())]
        used -= local.difference(*map(_uses, outside))
    elif isinstance(tree, _COMPREHENSIONS):
        local = set[str]().union(*(_binds(loop.target) for loop in tree.generators))
        used -= local - _uses(tree.generators[0].iter)
    return used


def _binds(node: ast.AST, *, changes: bool = True) -> set[str]:
    """The names that a statement binds, and with `changes` those whose values it changes."""
    match node:
        case ast.FunctionDef(name=name) | ast.AsyncFunctionDef(name=name) | ast.ClassDef(name=name):
            return {name}
        case ast.alias(name=name, asname=alias):
            return {alias or name.partition(".")[0]}
        case ast.Name(id=name, ctx=ast.Store()):
            return {name}
        case (
            ast.Subscript(owner, ctx=ast.Store() | ast.Del())
            | ast.Attribute(owner, ctx=ast.Store() | ast.Del())
            | ast.Expr(ast.Call(ast.Attribute(owner)))
        ):
            return _uses(owner) if changes else set()
        case ast.comprehension() | ast.Lambda():
            return set()
    parts = ast.iter_child_nodes(node)
    return set[str]().union(*(_binds(part, changes=changes) for part in parts))
