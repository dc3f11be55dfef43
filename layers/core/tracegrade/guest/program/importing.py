"""Serving a program's own modules, and the teacher's, to `import`. They are never on disk.

The state is in this module's globals, where the program cannot look, and not on the finder.
"""

import builtins
import sys
from collections.abc import Callable, Mapping
from importlib.machinery import ModuleSpec
from types import CodeType, ModuleType
from typing import Final, NamedTuple


class Importable(NamedTuple):
    code: Callable[[], CodeType]
    is_package: bool


_modules: Final[dict[str, Importable | None]] = {}
"""None stands for a folder that has no `__init__.py`."""


class _Finder:
    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in _modules:
            return None
        found = _modules[name]
        is_package = found is None or found.is_package
        return ModuleSpec(name, _Finder, is_package=is_package)  # type: ignore[arg-type]

    @staticmethod
    def create_module(spec: ModuleSpec) -> None:
        return None

    @staticmethod
    def exec_module(module: ModuleType) -> None:
        if found := _modules.get(module.__name__):
            path = module.__name__.replace(".", "/") + ("/__init__" if found.is_package else "")
            vars(module).update(__builtins__=builtins, __file__=f"{path}.py")
            exec(found.code(), vars(module))


def offer(modules: Mapping[str, Importable]) -> None:
    """From now on, importing one of these runs it afresh. It hides the library's of its name."""
    if not modules:
        return
    _modules.clear()
    for name in modules:
        parts = name.split(".")
        _modules.update({".".join(parts[:depth]): None for depth in range(1, len(parts))})
    _modules.update(modules)
    for name in [*sys.modules]:
        if type(name) is str and name.partition(".")[0] in _modules:
            del sys.modules[name]
    if not any(finder is _Finder for finder in sys.meta_path):
        sys.meta_path.insert(0, _Finder)
