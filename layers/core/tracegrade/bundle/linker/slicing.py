"""The top-level statements of a module that some of its names need."""

import ast
from collections.abc import Collection, Mapping
from types import ModuleType
from typing import Final

from tracegrade.syntax.definitions import FUNCTIONS
from tracegrade.syntax.dependencies import Dependencies, names_in

_FILE_ACCESS: Final = frozenset({"__file__", "open", "read_bytes", "read_text"})


class Slicer:
    """`values` are the module's variables, now that it has run."""

    def __init__(self, body: list[ast.stmt], values: Mapping[str, object]) -> None:
        self._values = values
        names = {statement: names_in(statement) for statement in body}
        self._needs = {statement: found.needs for statement, found in names.items()}
        # A `del` gives nothing: the reference runs as well with the name still there.
        self._gives = {
            statement: found.binds
            | found.mutates
            | found.may_mutate
            | self._changed_by_calls(statement)
            for statement, found in names.items()
        }
        self._dependencies = Dependencies((self._gives[s], self._needs[s]) for s in body)

    def slice(self, names: Collection[str]) -> list[ast.stmt]:
        """The sandbox has no files, so data that was read from one becomes a literal."""
        literals = {
            name: literal
            for name in sorted(self._dependencies.of(names) & self._values.keys())
            if self._comes_from_a_file(name) and (literal := _literal(self._values[name]))
        }
        needed = self._dependencies.of(names, known=literals.keys())
        return [
            *(generated(f"{name} = {text}") for name, text in literals.items() if name in needed),
            *self._giving(needed - literals.keys()),
        ]

    def _giving(self, names: set[str]) -> list[ast.stmt]:
        return [statement for statement, given in self._gives.items() if given & names]

    def _comes_from_a_file(self, name: str) -> bool:
        return not callable(self._values[name]) and any(
            getattr(node, "id", getattr(node, "attr", "")) in _FILE_ACCESS
            for statement in self._giving(self._dependencies.of({name}))
            for node in ast.walk(statement)
        )

    def _changed_by_calls(self, statement: ast.stmt) -> set[str]:
        """The data that `fill_table()` or `heapify(heap)` can reach, and so may change."""
        if isinstance(statement, (*FUNCTIONS, ast.ClassDef)):
            return set()
        reached: set[str] = set()
        for node in ast.walk(statement):
            if isinstance(node, ast.Expr) and "print" not in (used := names_in(node).needs):
                reached |= used
        called = [other for other in self._needs if getattr(other, "name", "") in reached]
        reached = reached.union(*(self._needs[definition] for definition in called))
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
