"""Replaces the built-in functions that act on their caller's variables.

A program can have our own code call one of them, say as a `__del__` method, and would get our
variables. These versions go through the frame's attributes, which `hiding` has masked.
"""

import builtins
from builtins import eval, exec, vars
from collections.abc import Callable
from sys import _getframe
from types import FrameType
from typing import Any

from tracegrade.interpreter import LOCALS_ARE_COPIES

# `exec` lends its caller's builtins to a namespace that has none, so these must be the shared ones.
# That is why the originals are imported above.
globals()["__builtins__"] = vars(builtins)

_OPTIMIZED = 1  # The flag of a function's code, as opposed to a module's or a class's.


def replace_builtins() -> None:
    def globals_() -> Any:
        return _caller().f_globals

    def locals_() -> Any:
        return _locals_of(_caller())

    def vars_(*owner: object) -> Any:
        return vars(*owner) if owner else _locals_of(_caller())

    replacements = {"globals": globals_, "locals": locals_, "vars": vars_}
    for name, function in (replacements | {"eval": _scoped(eval), "exec": _scoped(exec)}).items():
        function.__name__ = function.__qualname__ = name
        function.__module__ = "builtins"
        vars(builtins)[name] = function


def _scoped(run: Callable[..., Any]) -> Callable[..., Any]:
    def scoped(source: Any, /, globals: Any = None, locals: Any = None, **options: Any) -> Any:
        if globals is None:
            caller = _caller()
            globals = caller.f_globals
            locals = _locals_of(caller) if locals is None else locals
        return run(source, globals, locals, **options)

    return scoped


def _caller() -> FrameType:
    """The nearest frame that is not ours, as it is the recorder that calls `map(eval, texts)`."""
    frame = _getframe(2)
    while frame.f_back and not frame.f_globals:
        frame = frame.f_back
    return frame


def _locals_of(frame: FrameType) -> Any:
    copied = LOCALS_ARE_COPIES and frame.f_code.co_flags & _OPTIMIZED
    return {**frame.f_locals} if copied else frame.f_locals
