"""From what a teacher writes for a library call to the name that it has in traces."""

import builtins
import sys
from importlib import import_module
from types import BuiltinFunctionType, MethodType, MethodWrapperType, ModuleType
from typing import Any, Final

from tracegrade.authoring.validation import did_you_mean
from tracegrade.model.call_names import OPERATORS, call_name
from tracegrade.model.exceptions import BundleError
from tracegrade.model.showing import show_object

_SAME_OPERATOR: Final = {"not in": "in", "!=": "==", ">": "<", "<=": "<", ">=": "<"}
_USUAL_OWNERS: Final = ("list", "str", "dict", "set", "collections", "heapq", "bisect", "itertools")


def library_name(function: Any) -> str:
    """The trace's name for a callable, a dotted name or an operator."""
    if isinstance(function, str):
        name = _SAME_OPERATOR.get(function, function)
        if name in OPERATORS:
            return name
        function = _find(name)
        if function is None:
            raise BundleError(f"{name!r} names no library function.{_hint(name)}")
    if not callable(function):
        raise BundleError(
            f"{show_object(function)} is not a function. Name one without calling it, "
            'such as sorted, "list.sort" or "heapq.heappush".'
        )
    name = call_name(function)
    owner = name.partition(".")[0]
    if not hasattr(builtins, owner) and not {owner, f"_{owner}"} & sys.stdlib_module_names:
        raise BundleError(
            f"{name} is not in the standard library, so no student's program can call it. "
            "Observe the values that it computes instead."
        )
    return name


def receiver(function: Any) -> tuple[object, ...]:
    """The object that a method is bound to, which a trace holds as its first argument."""
    if not isinstance(function, MethodType | BuiltinFunctionType | MethodWrapperType):
        return ()
    owner = function.__self__
    return () if owner is None or isinstance(owner, ModuleType | type) else (owner,)


def _find(name: str) -> Any:
    first, *rest = name.split(".")
    try:
        if hasattr(builtins, first):
            found = getattr(builtins, first)
        elif first in sys.stdlib_module_names:
            found = import_module(first)
        else:
            return None
        for part in rest:
            found = getattr(found, part)
    except (ImportError, AttributeError):
        return None
    return found


def _hint(name: str) -> str:
    bare = name.removesuffix("()")
    for fuller in (bare, *(f"{owner}.{bare.lstrip('.')}" for owner in _USUAL_OWNERS)):
        if callable(_find(fuller)):
            return f" Did you mean {fuller!r}?"
    owner, dot, _ = name.rpartition(".")
    members = dir(_find(owner)) if owner else [*dir(builtins), *OPERATORS]
    return did_you_mean(name, (owner + dot + member for member in members)) or (
        ' Write it as "sorted", "list.sort" or "heapq.heappush".'
    )
