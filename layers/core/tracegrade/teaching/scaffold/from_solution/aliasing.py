"""Letting tests import the solution under whatever name they use for it."""

import ast
import re
import sys
from collections.abc import Collection, Iterator
from contextlib import suppress
from importlib.machinery import PathFinder
from pathlib import Path
from types import ModuleType


def alias(solution: ModuleType, code: str, folders: Collection[Path]) -> None:
    """A module in `folders`, such as the students' template, gives way. An installed one stays."""
    for module, wanted in _imports(code):
        top, *rest = module.split(".")
        is_local = any((f / top).is_dir() or (f / f"{top}.py").exists() for f in folders)
        if top in sys.stdlib_module_names or (not is_local and PathFinder.find_spec(top)):
            continue
        files = [folder.joinpath(*module.split(".")).with_suffix(".py") for folder in folders]
        texts = [file.read_text("latin-1") for file in files if file.exists()]
        if "*" in wanted and texts:
            wanted = set(re.findall(r"\b(?:def|class) +(\w+)", texts[0]))
        homes = {getattr(getattr(solution, name, None), "__module__", "") for name in wanted}
        if "*" in wanted or solution.__name__ in homes:
            sys.modules[module] = solution
            while rest:
                child, package = rest.pop(), ".".join([top, *rest])
                parent = sys.modules.setdefault(package, ModuleType(package))
                vars(parent).setdefault("__path__", [str(f.joinpath(top, *rest)) for f in folders])
                setattr(parent, child, sys.modules[f"{package}.{child}"])


def _imports(code: str) -> Iterator[tuple[str, set[str]]]:
    """Each module that may be imported, and the names that are taken from it."""

    def attributes(name: ast.alias) -> set[str]:
        return set(re.findall(rf"\b{re.escape(name.asname or name.name)}\.(\w+)", code))

    with suppress(SyntaxError, ValueError):  # Running the code reports it.
        for node in ast.walk(ast.parse(code)):
            if isinstance(node, ast.Import):
                yield from ((name.name, attributes(name)) for name in node.names)
            elif isinstance(node, ast.ImportFrom) and node.module:
                yield node.module, {name.name for name in node.names}
                yield from ((f"{node.module}.{n.name}", attributes(n)) for n in node.names)
