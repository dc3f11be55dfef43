"""The script that starts the warm parent, in an interpreter that sees only the standard library.

The package is mounted by its folder. In a wheel or a layer, putting the folder above it on the
path would bring along every installed package.
"""

import builtins
import gc
import os
import sys
from importlib import import_module
from importlib.machinery import FileFinder, SourceFileLoader
from os import _exit
from types import ModuleType

_PACKAGE = os.path.abspath(os.path.join(__file__, "..", "..", ".."))


class _Loader(SourceFileLoader):
    """Gives each module its own builtins, so that a program that replaces `len` changes no guard.

    `exec` lends the caller's builtins to a namespace that has none, so always give it some.
    """

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__builtins__"] = dict(vars(builtins))
        super().exec_module(module)


def _finder(folder: str) -> FileFinder:
    if not f"{folder}/".startswith(f"{_PACKAGE}/"):
        raise ImportError(f"{folder} is no part of tracegrade")
    return FileFinder(folder, (_Loader, [".py"]))


if __name__ == "__main__":
    gc.disable()
    sys.path_hooks.insert(0, _finder)
    sys.modules["tracegrade"] = ModuleType("tracegrade")
    sys.modules["tracegrade"].__path__ = [_PACKAGE]
    import_module("tracegrade.sandbox.warm.parent").main()
    _exit(0)
