"""Finding a function, method or class among what a program has defined."""

import ast
from collections.abc import Collection, Mapping
from inspect import Parameter, Signature, signature
from types import FunctionType
from typing import Any, Final

from tracegrade.guest.program.meant import Held
from tracegrade.syntax.definitions import FUNCTIONS, names_a_class, same_name

ABSENT: Final = object()


class Definitions:
    """What one load of a program has defined, for one call: each class gets one fresh instance."""

    def __init__(
        self,
        namespace: Mapping[str, Any],
        preluded: Mapping[str, Any],
        modules: Collection[str],
        held: Mapping[str, Held],
    ) -> None:
        """`preluded` is the namespace as the prelude left it, and `modules` are the student's."""
        self._namespace = namespace
        self._preluded = preluded
        self._modules = modules
        self._held = held
        self._instances: dict[int, object] = {}

    def find(self, name: str, count: int | None = None) -> Any:
        """The student's own comes first, then what they import, and then the prelude's.

        Of the definitions that the source shows, `syntax.choosing` has picked one. Only running
        reveals the others, and among those the exact name comes before another spelling of it.
        Finding a method makes its instance, and so runs the program.

        Args:
            count: How many arguments it is about to be called with. Only a function will then do.
        """
        value, member = self._held.get(name, (None, ""))
        if member and self.is_own_class(value) and hasattr(value, member):
            return self._method(self._last_heir(value, member), member, count)
        if not member and value is not None and self._is_own(name, value):
            return value
        only_functions = count is not None
        fits = _is_class if names_a_class(name) and not only_functions else _is_function
        keys = [key for key in reversed([*self._namespace]) if type(key) is str]
        spellings = [key for key in keys if key == name]
        spellings += [key for key in keys if key != name and same_name(key, name)]
        fitting = [
            (key, value)
            for key in spellings
            if fits(value := self._namespace[key])
            or (key == name and callable(value) and not only_functions)
        ]
        for key, value in fitting:
            if self._is_own(key, value):
                return value
        if fits is _is_function:
            for kind in filter(self.is_own_class, map(self._namespace.get, keys)):
                for member in dir(kind):
                    if same_name(member, name):
                        return self._method(kind, member, count)
        if fitting:
            return min(fitting, key=lambda found: self._preluded.get(found[0]) is found[1])[1]
        return ABSENT if only_functions else self._namespace.get(name, ABSENT)

    def listed(self, *, classes: bool = False) -> list[str]:
        """The functions and methods that the program defines, or its classes, for a message."""
        found = []
        for name, value in self._namespace.items():
            if not self.is_own_class(value):
                if callable(value) and getattr(value, "__module__", "") in self._modules:
                    found += [] if classes else [f"{name}"]
            elif classes:
                found.append(f"{name}")
            else:
                methods = [key for key, member in vars(value).items() if callable(member)]
                found += [f"{name}.{method}" for method in methods if not method.startswith("_")]
        return found

    def is_own_class(self, value: Any) -> bool:
        return isinstance(value, type) and value.__module__ in self._modules

    def _is_own(self, key: str, value: Any) -> bool:
        """Not just a library's function under its own name, as after `from heapq import *`."""
        if self._preluded.get(key) is value:
            return False
        is_imported = getattr(value, "__name__", None) == key
        return not is_imported or getattr(value, "__module__", None) in self._modules

    def _last_heir(self, kind: Any, member: str) -> Any:
        """A base class may leave steps of its method to a subclass."""
        classes = filter(self.is_own_class, reversed([*self._namespace.values()]))
        heirs = (other for other in classes if kind in other.__mro__)
        return next((heir for heir in heirs if not {member, "__init__"} & {*vars(heir)}), kind)

    def _method(self, kind: Any, name: str, count: int | None) -> Any:
        member = vars(kind).get(name)
        if isinstance(member, staticmethod | classmethod):
            return getattr(kind, name)
        if type(member) is not FunctionType or member.__code__.co_varnames[:1] == ("self",):
            return self._bound(kind, name)
        if count is None:
            return lambda *given, **named: self._method(kind, name, len(given))(*given, **named)
        # The class may be only a namespace, as in `Solution.is_anagram(s, t)`.
        return member if member.__code__.co_argcount == count else self._bound(kind, name)

    def _bound(self, kind: Any, name: str) -> Any:
        if id(kind) not in self._instances:
            self._instances[id(kind)] = kind()
        return getattr(self._instances[id(kind)], name)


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
        return str(Signature([*map(_outline, parameters.parameters.values())]))[1:-1]
    return None


def _outline(parameter: Parameter) -> Parameter:
    """Without its annotation, and with `...` for its default."""
    default = parameter.empty if parameter.default is parameter.empty else _Dots()
    return parameter.replace(annotation=parameter.empty, default=default)


class _Dots:
    def __repr__(self) -> str:
        return "..."


def _is_class(value: object) -> bool:
    return isinstance(value, type)


def _is_function(value: object) -> bool:
    return callable(value) and not isinstance(value, type)
