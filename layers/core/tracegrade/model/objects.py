"""Values that are not plain data: an object's fields, and what a snapshot of one thaws to."""

from dataclasses import dataclass
from operator import itemgetter
from types import GetSetDescriptorType, MemberDescriptorType
from typing import Any, Final

_HEAP_TYPE: Final = 1 << 9

type_name: Final = type.__dict__["__name__"].__get__
members_of: Final = type.__dict__["__dict__"].__get__
bases_of: Final = type.__dict__["__mro__"].__get__


# Not `@frozen`: a reference that uses `keys` takes this module into the sandbox with it.
@dataclass(frozen=True)
class Opaque:
    """A value that is not plain data: its type's name, and its fields or items if it has any."""

    kind: str
    parts: tuple[Any, ...] = ()

    def __repr__(self) -> str:
        return f"<{self.kind}>"


class Node(Opaque):
    """An object that has fields. They read as attributes, and may lead to other nodes or back.

    Two are equal if they have the same place in equal snapshots, so comparing follows no link.
    """

    _place: tuple[int, int, object]

    def __init__(self, kind: str, place: tuple[int, int, object]) -> None:
        """`place` is its index, the hash of the snapshot that holds it, and that snapshot."""
        vars(self).update(kind=kind, parts=(), _place=place)

    def __getattr__(self, name: str) -> Any:
        for field, value in vars(self).get("parts", ()):
            if field == name:
                return value
        raise AttributeError(name)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Node) and self._place == other._place

    def __hash__(self) -> int:
        return hash(self._place[:2])


def fields_of(value: Any) -> list[tuple[str, object]]:
    """The attributes of an instance of a class written in Python, sorted, without its help."""
    kind = type(value)
    if kind is Node:
        return [*value.parts]
    if issubclass(kind, type):
        return []
    fields: list[tuple[str, object]] = []
    for base in bases_of(kind):
        if not type.__dict__["__flags__"].__get__(base) & _HEAP_TYPE:
            continue
        members = members_of(base)
        if type(members.get("__dict__")) is GetSetDescriptorType:
            fields += dict.items(members["__dict__"].__get__(value))
        elif "__slots__" in members:
            for name, member in members.items():
                if type(member) is MemberDescriptorType:
                    try:
                        fields.append((name, member.__get__(value)))
                    except (AttributeError, TypeError):
                        continue
    return sorted((field for field in fields if type(field[0]) is str), key=itemgetter(0))
