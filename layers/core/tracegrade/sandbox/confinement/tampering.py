"""Tells a session that failed by itself from one whose program broke the interpreter under it.

The two share the standard library. Only the first kind of failure is our fault.
"""

import sys
from collections.abc import Mapping
from types import FunctionType, ModuleType
from typing import Any

_IMMUTABLE_TYPE = 1 << 8

_remembered: list[tuple[str, Mapping[str, Any], dict[str, Any]]] = []


def remember() -> None:
    """Call once, in the warm parent, when it is ready."""
    for name, module in sys.modules.items():
        if isinstance(module, ModuleType) and name.partition(".")[0] != "tracegrade":
            _remembered.append((name, vars(module), vars(module).copy()))
            for kind in vars(module).values():
                if isinstance(kind, type) and not kind.__flags__ & _IMMUTABLE_TYPE:
                    _remembered.append((kind.__qualname__, vars(kind), vars(kind).copy()))


def replaced() -> str:
    """The name of a function, class or table that is no longer what it was, if there is one."""
    for owner, now, before in _remembered:
        for name, value in before.items():
            if now.get(name) is not value and _should_stay(value):
                return f"{owner}.{name}"
    return ""


def _should_stay(value: object) -> bool:
    if type(value) is FunctionType:  # The session puts in new ones of its own for each program.
        return not str(value.__module__).startswith("tracegrade.")
    return callable(value) or type(value) is dict
