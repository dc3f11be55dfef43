"""Keeping the definition that the student meant within reach, whatever the file does after it."""

import ast
from collections.abc import Mapping
from typing import Any, NamedTuple

from tracegrade.model.shapes import Shape
from tracegrade.syntax.choosing import ranked, replacement
from tracegrade.syntax.definitions import FUNCTIONS


class Meant(NamedTuple):
    line: int
    binding: str
    """The global that holds it, or its class."""
    member: str
    """Its name in that class, or nothing."""
    is_usable: bool
    replaced_on: int
    """The line of a later definition of that global, or 0."""


class Held(NamedTuple):
    """What one load made of a `Meant`."""

    value: Any
    member: str


def meant_in(body: list[ast.stmt], shape: Shape) -> dict[str, Meant]:
    """For each of the shape's names that has a definition."""
    meant = {}
    for name in shape.names:
        for best in ranked(body, name, shape.arities)[:1]:
            later = replacement(body, best)
            member = best.spelling if best.owner else ""
            meant[name] = Meant(
                best.node.lineno, best.binding, member, best.is_usable, later.lineno if later else 0
            )
    return meant


def drop_overriding_methods(body: list[ast.stmt], shape: Shape) -> None:
    """A class is one statement, so a method cannot be rescued from a later one of its name."""
    for name in shape.names:
        for best in ranked(body, name, shape.arities)[:1]:
            if best.owner:
                best.owner.body = [
                    member
                    for member in best.owner.body
                    if member.lineno <= best.node.lineno
                    or not (isinstance(member, FUNCTIONS) and member.name == best.spelling)
                ]


class Keeper:
    """Watches one load. Later definitions do run, since the demos after them are theirs."""

    def __init__(self, meant: Mapping[str, Meant], namespace: dict[str, Any]) -> None:
        self._meant = meant
        self._namespace = namespace
        self._replaced: dict[str, Any] = {}

    def before(self, line: int) -> None:
        for name, meant in self._meant.items():
            if meant.replaced_on == line:
                self._replaced[name] = self._namespace.get(meant.binding)

    def restore(self) -> dict[str, Held]:
        """Puts back what was replaced, for a function that calls itself by its name."""
        values = {name: self._namespace.get(meant.binding) for name, meant in self._meant.items()}
        values.update(self._replaced)
        held = {}
        for name, meant in sorted(self._meant.items(), key=lambda item: item[1].line):
            if callable(values[name]):
                self._namespace[meant.binding] = values[name]
                # Failing that, the program may yet import the name or compute it.
                if meant.is_usable:
                    held[name] = Held(values[name], meant.member)
        return held
