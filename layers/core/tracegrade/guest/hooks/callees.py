"""Telling what is about to be called: the program's own code, or which library function."""

import sys
from functools import _lru_cache_wrapper, cache
from types import (
    BuiltinFunctionType,
    ClassMethodDescriptorType,
    FunctionType,
    MethodDescriptorType,
    MethodType,
    MethodWrapperType,
    ModuleType,
    WrapperDescriptorType,
)
from typing import Any, Final

from tracegrade.guest.costs.call_costs import DIRECT, DIRECT_MODULES, rule_for
from tracegrade.guest.costs.operators import Cost
from tracegrade.guest.rewriting.sites import MODULE, SCRIPT
from tracegrade.model.call_names import call_name

OWN_MODULES: Final = {MODULE, SCRIPT}
"""Those whose code has hooks. The loader adds the program's neighbours, and `given/`."""

_LIBRARY: Final = sys.stdlib_module_names
_NAMED: Final = (
    *(FunctionType, MethodDescriptorType, WrapperDescriptorType, ClassMethodDescriptorType),
    _lru_cache_wrapper,
)
_NATIVE: Final = (BuiltinFunctionType, MethodWrapperType)
_RESUMING: Final = ("next", "generator", "coroutine", "async_generator")

# By ids, because hashing a class can run its metaclass. Each entry keeps its owner alive.
_known: dict[tuple[int, str], tuple[Cost, object]] = {}
_methods: dict[tuple[type, str], Cost | None] = {}


def identify(function: Any) -> tuple[Cost | None, tuple[object, ...]]:
    """The cost of calling it, and its receiver if it has one. The program's own has no cost."""
    kind = type(function)
    if kind is BuiltinFunctionType:  # The usual case, such as `xs.remove`, is the quickest.
        holder = function.__self__
        if type(holder) is list or type(holder) is str:
            key = type(holder), function.__name__
            if key not in _methods:
                _methods[key] = _cost(function, type(holder))
            return _methods[key], (holder,)
    receiver: tuple[object, ...] = ()
    owner, name = function, ""
    if kind is MethodType or issubclass(kind, _NATIVE):
        owner = function.__self__
        if not (owner is None or issubclass(type(owner), (ModuleType, type))):
            receiver, owner = (owner,), type(owner)
        if kind is MethodType:
            owner = function.__func__
        else:
            name = function.__name__
            if owner is None:  # A static method, such as `str.maketrans`.
                owner = function
    elif not issubclass(kind, (type, *_NAMED)):
        owner, name = kind, "__call__"
    entry = _known.get((id(owner), name))
    if entry is None:
        cost = _cost(function, owner)
        if cost is None:
            return None, ()
        entry = _known[id(owner), name] = cost, owner
    return entry[0], receiver


@cache
def is_direct(name: str) -> bool:
    """Whether a frame of ours in between would show, or would deepen the program's recursion."""
    owner = name.partition(".")[0]
    return name in DIRECT or owner in DIRECT_MODULES or owner in _RESUMING


def _cost(function: Any, owner: Any) -> Cost | None:
    if not issubclass(type(function), _NATIVE):
        module = getattr(owner, "__module__", "builtins")
        if type(module) is not str or module.partition(".")[0] not in _LIBRARY:
            return None
        if module in OWN_MODULES:  # A student's own queue.py, say.
            return None
        if issubclass(type(function), type) and issubclass(function, BaseException):
            return None
        if not callable(function):
            return None
    name = call_name(function)
    return name, rule_for(name)
