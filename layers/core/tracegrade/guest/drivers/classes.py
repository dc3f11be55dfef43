"""Preparing a student's class for a driver, which has no hooks and knows only one spelling."""

import re
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from types import FunctionType, MethodDescriptorType
from typing import Any, Final

from tracegrade.guest.hooks.counter import Counter
from tracegrade.syntax.definitions import snake_case

_CONTAINERS: Final = (list, deque, set, dict)


class _Spelling:
    """Stands for another attribute. An instance or a subclass can still have its own."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, instance: object, kind: type) -> object:
        return getattr(kind if instance is None else instance, self.name)


def prepare_class(kind: type, is_own: Callable[[type], bool], hooks: Counter) -> None:
    added: dict[str, object] = {}
    for base in kind.__mro__:
        for name, member in vars(base).items():
            if type(name) is not str:
                continue
            if is_own(base) and type(member) is FunctionType and not name.startswith("_"):
                others = (other for other in _spellings(name) if not hasattr(kind, other))
                added.update(dict.fromkeys(others, _Spelling(name)))
            elif base in _CONTAINERS and getattr(kind, name, None) is member:
                is_public = type(member) is MethodDescriptorType and not name.startswith("_")
                if is_public or name == "__contains__":
                    added[name] = _charging(member, hooks)
    for name, member in added.items():
        with suppress(AttributeError, TypeError):
            setattr(kind, name, member)


def _spellings(name: str) -> tuple[str, str]:
    """`starts_with` answers to `startsWith`, and the other way round, as a function does."""
    return snake_case(name), re.sub(r"_([a-z])", lambda found: found[1].upper(), name)


def _charging(method: Any, hooks: Counter) -> Callable[..., object]:
    """What a class inherits from `list` is its own work, on the line where it is defined."""

    def call(self: object, /, *arguments: object, **named: object) -> object:
        hooks.account(0, "function")
        return hooks.callee(0, method.__get__(self))(*arguments, **named)

    call.__name__ = method.__name__
    return call
