"""Stand-ins that let Python keep its own order of evaluation where one hook call could not.

Each lives only on the interpreter's stack, within one expression or statement.
"""

from collections.abc import Callable
from typing import Any

Operation = Callable[[Any, Any], Any]


class Operand:
    """The left side of a link in a chained comparison, or of an augmented assignment."""

    __slots__ = ("_apply", "value")

    def __init__(self, value: object, apply: Operation) -> None:
        self.value = value
        self._apply = apply

    def __lt__(self, right: "Operand") -> Any:
        return self._apply(self.value, right.value)

    def __iadd__(self, right: object) -> Any:
        return self._apply(self.value, right)


class Items:
    """The container in `xs[i] = x`, `xs[i] += x` or `del xs[i]`."""

    __slots__ = ("_apply", "_container", "_store")

    def __init__(self, container: Any, apply: Operation, store: Callable[..., None]) -> None:
        self._container = container
        self._apply = apply
        self._store = store

    def __getitem__(self, index: object) -> Operand:
        return Operand(self._container[index], self._apply)

    def __setitem__(self, index: object, value: object) -> None:
        self._store(self._container, index, value)

    def __delitem__(self, index: object) -> None:
        self._store(self._container, index)


class Attributes:
    """The object in `thing.name += x`. The compiler still mangles a private name for us."""

    __slots__ = ("parts",)

    def __init__(self, owner: object, apply: Operation) -> None:
        object.__setattr__(self, "parts", (owner, apply))

    def __getattribute__(self, name: str) -> Operand:
        owner, apply = object.__getattribute__(self, "parts")
        return Operand(getattr(owner, name), apply)

    def __setattr__(self, name: str, value: object) -> None:
        setattr(object.__getattribute__(self, "parts")[0], name, value)
