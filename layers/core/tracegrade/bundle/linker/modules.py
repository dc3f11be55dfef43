"""One module of the bundle, rewritten to be the body of a function."""

import ast
import sys
from collections.abc import Set as AbstractSet
from importlib.util import resolve_name
from pathlib import Path
from types import ModuleType
from typing import Any, Final

from tracegrade.authoring.spec_runs import relative_path
from tracegrade.bundle.linker.slicing import Slicer, generated

IMPORT: Final = "_import_"
"""The function that stands for `import` between linked modules."""

_ONLY_FOR_GRADING: Final = frozenset({"tests", "inputs", "worst_case", "compare", "check"})


def is_linked(name: str) -> bool:
    """Whether this module is ours or the bundle's, so that the sandbox cannot import it."""
    module = sys.modules.get(name)
    places = [getattr(module, "__file__", None) or "", *getattr(module, "__path__", ())]
    return name.partition(".")[0] == "tracegrade" or any(map(relative_path, places))


class Module(ast.NodeTransformer):
    """A module that has already run in this process."""

    def __init__(self, name: str) -> None:
        self._module = _imported(name)
        path = getattr(self._module, "__file__", None)
        self.file = relative_path(path or "")
        self.futures: list[ast.stmt] = []
        self._globals: set[str] = set()
        tree = ast.parse(Path(path).read_bytes() if path else "")
        submodules = [
            generated(f"{key} = {IMPORT}({name + '.' + key!r})")
            for key in vars(self._module)
            if f"{name}.{key}" in sys.modules
        ]
        self._slicer = Slicer([*submodules, *self.visit(tree).body], vars(self._module))

    def body(self, attributes: AbstractSet[str]) -> list[ast.stmt]:
        """Statements that give the object `_module_` those of these attributes that it has."""
        exported = sorted(n for n in attributes & vars(self._module).keys() if n[:2] != "__")
        return [
            *(generated(f"{name}: object") for name in sorted(self._globals)),
            *self._slicer.slice(exported),
            *(generated(f"_module_.{name} = {name}") for name in exported),
        ]

    def visit_Global(self, node: ast.Global) -> Any:
        if node.col_offset == 0:
            return None
        self._globals.update(node.names)
        return ast.copy_location(ast.Nonlocal(node.names), node)

    def visit_Call(self, node: ast.Call) -> Any:
        callee = getattr(node.func, "id", getattr(node.func, "attr", ""))
        if callee == "Assignment":
            node.keywords = [k for k in node.keywords if k.arg not in _ONLY_FOR_GRADING]
        return self.generic_visit(node)

    def visit_Import(self, node: ast.Import) -> Any:
        return [self._import(alias, node) for alias in node.names]

    def _import(self, alias: ast.alias, node: ast.Import) -> ast.stmt:
        if not is_linked(alias.name):
            return ast.copy_location(ast.Import([alias]), node)
        module = alias.name if alias.asname else alias.name.partition(".")[0]
        return generated(f"{alias.asname or module} = {IMPORT}({module!r})")

    def visit_ImportFrom(self, node: ast.ImportFrom) -> Any:
        if node.module == "__future__":
            self.futures.append(node)
            return None
        try:
            module = resolve_name("." * node.level + (node.module or ""), self._module.__package__)
        except ImportError:  # It failed in the bundle too, which must have a fallback.
            return node
        aliases = node.names
        if aliases[0].name == "*" and module in sys.modules:  # A function cannot hold `import *`.
            source = _imported(module)
            public = getattr(source, "__all__", [n for n in vars(source) if n[0] != "_"])
            aliases = [ast.alias(name) for name in public]
        if is_linked(module):
            lines = (f"{a.asname or a.name} = {IMPORT}({module!r}).{a.name}" for a in aliases)
            return [*map(generated, lines)] or ast.Pass()
        imports = (ast.ImportFrom(module, [alias], 0) for alias in aliases)
        return [ast.copy_location(statement, node) for statement in imports] or ast.Pass()


def _imported(name: str) -> ModuleType:
    if name == "tracegrade":
        from tracegrade.bundle.linker import stand_ins

        return stand_ins
    return sys.modules.get(name) or ModuleType(name)
