"""Finding the graded function among what a program has defined."""

import ast
from collections.abc import Callable, Mapping
from functools import partial
from inspect import signature
from itertools import chain
from types import FunctionType
from typing import Any

from tracegrade.guest.rewriting.sites import MODULE
from tracegrade.syntax.definitions import FUNCTIONS, same_name

Maker = Callable[[], Any]
"""Returns the function. For a method, it makes the instance, and so runs the program."""


def find(namespace: Mapping[str, Any], function: str, count: int) -> Maker | None:
    """The exact name first, then another spelling of it, then a method. The last one counts."""
    names = [name for name in reversed(list(namespace)) if type(name) is str]
    for name in chain([function], (name for name in names if same_name(name, function))):
        value = namespace.get(name)
        if callable(value) and not isinstance(value, type):
            return lambda: value
    for kind in filter(_is_own_class, map(namespace.get, names)):
        for name in dir(kind):
            if same_name(name, function):
                return partial(_method, kind, name, count)
    return None


def functions_in(namespace: Mapping[str, Any]) -> list[str]:
    """The functions and methods that the program defines, for a message."""
    found = []
    for name, value in namespace.items():
        if _is_own_class(value):
            methods = [key for key, member in vars(value).items() if callable(member)]
            found += [f"{name}.{method}" for method in methods if not method.startswith("_")]
        elif callable(value) and getattr(value, "__module__", "") == MODULE:
            found.append(f"{name}")
    return found


def nested_definition(tree: ast.Module, function: str) -> tuple[str, int] | None:
    """The qualified name and the line of the function, where another function hides it."""
    for outer in tree.body:
        if isinstance(outer, FUNCTIONS):
            for node in ast.walk(outer):
                if isinstance(node, FUNCTIONS) and same_name(node.name, function):
                    return f"{outer.name}.<locals>.{node.name}", node.lineno
    return None


def unsuitable_parameters(function: Any, count: int) -> str | None:
    """The function's parameters, if it cannot be called with `count` arguments."""
    try:
        parameters = signature(function)
    except (TypeError, ValueError):
        return None
    try:
        parameters.bind(*range(count))
    except TypeError:
        return ", ".join(parameters.parameters)
    return None


def _is_own_class(value: Any) -> bool:
    return isinstance(value, type) and value.__module__ == MODULE


def _method(kind: Any, name: str, count: int) -> Any:
    member = vars(kind).get(name)
    if type(member) is FunctionType:
        code = member.__code__
        if code.co_argcount == count and code.co_varnames[:1] != ("self",):
            return member  # The class is only a namespace, as in `Solution.is_anagram(s, t)`.
    method = getattr(kind, name)
    unbound = isinstance(member, staticmethod | classmethod)
    return method if unbound else getattr(kind(), name)
