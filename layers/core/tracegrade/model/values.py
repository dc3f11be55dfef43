"""Snapshots: immutable, hashable copies of values that are also valid JSON.

A snapshot is None, an int, a str, or a tuple that starts with a tag: `("list", 1, 2)`. Bools and
floats are tagged, so `True`, `1` and `1.0` are three different snapshots. Taking one calls no
method that the value's own class defines, so it cannot change what a program does.

An object with fields is stored flat, with all the objects that it leads to, so that a linked list
may be long and a graph may have cycles. They are numbered in the order in which they are found:
`("nodes", ("node", "Link", "next", ("link", 1)), ("node", "Link", "next", None))`.
"""

from collections import OrderedDict, deque
from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from typing import Any, Final, TypeAlias

from tracegrade.model.objects import Node, Opaque, fields_of, type_name

Snapshot: TypeAlias = int | str | tuple[Any, ...] | None

MAX_DEPTH: Final = 40
MAX_ITEMS: Final = 200_000
# Larger integers travel in hexadecimal, because Python refuses to print very long decimals.
SMALL_INT: Final = 1 << 256

TRUE: Final = ("bool", 1)
FALSE: Final = ("bool", 0)
WILDCARD: Final = ("any",)
"""Stands for any value. Only patterns hold it."""
TOO_LARGE: Final = ("opaque", "value that is too large or contains itself")

_LOWEST: Final = -SMALL_INT
_INTS: Final = frozenset({int})
_STRS: Final = frozenset({str})
_SEQUENCES: Final[dict[str, Any]] = {
    "list": list,
    "tuple": tuple,
    "set": set,
    "frozenset": frozenset,
    "deque": deque,
}
_DICTS: Final[tuple[dict[int, int], ...]] = ({}, OrderedDict())
VALUE_VIEWS: Final = tuple(type(d.values()) for d in _DICTS)
VIEWS: Final = (*VALUE_VIEWS, *(type(view) for d in _DICTS for view in (d.keys(), d.items())))

ANYTHING: Final = Opaque("any")
"""What WILDCARD thaws to."""


class _TooLargeError(Exception):
    pass


class _Room:
    """The state of one snapshot that is being taken."""

    items: int
    nodes = 0
    found: dict[int, int] | None = None
    """Inside an object: the number of each object that has been met, by its id."""
    waiting: list[tuple[str, list[tuple[str, object]]]]


def snapshot(value: object, max_items: int = MAX_ITEMS) -> Snapshot:
    """Copy `value`. It is TOO_LARGE past `max_items` items, or if a container holds itself."""
    if type(value) is int and _LOWEST < value < SMALL_INT:
        return value
    return snapshot_and_nodes(value, max_items)[0]


def snapshot_and_nodes(value: object, max_items: int) -> tuple[Snapshot, int]:
    """Also says how many objects were copied, which take far longer than other items."""
    room = _Room()
    room.items = max_items
    try:
        return _copy(value, room, MAX_DEPTH), room.nodes
    except (_TooLargeError, RecursionError):
        return TOO_LARGE, room.nodes


def _copy(value: Any, room: _Room, depth: int) -> Snapshot:
    kind = type(value)
    if kind is int:
        if _LOWEST < value < SMALL_INT:
            return value  # type: ignore[no-any-return]
        _take(room, value.bit_length() // 32)
        return ("int", hex(value))
    if kind is str:
        _take(room, len(value) // 8)
        return value  # type: ignore[no-any-return]
    if kind is list or kind is tuple:
        return ("list" if kind is list else "tuple", *_copy_all(value, room, depth))
    if kind is bool:
        return TRUE if value else FALSE
    if value is None:
        return None
    if issubclass(kind, dict):
        _take(room, dict.__len__(value))
        pairs = OrderedDict.items(value) if kind is OrderedDict else dict.items(value)
        return ("dict", *_copy_all([*chain.from_iterable(pairs)], room, depth))
    for tag, base in _SEQUENCES.items():
        if issubclass(kind, base):
            _take(room, base.__len__(value))
            return (tag, *_copy_all([*base.__iter__(value)], room, depth))
    return _copy_rare(value, kind, room, depth)


def _copy_rare(value: Any, kind: Any, room: _Room, depth: int) -> Snapshot:
    if issubclass(kind, float):
        return ("float", float.__repr__(value))
    if kind is range or kind is slice:
        return (kind.__name__, *_copy_all((value.start, value.stop, value.step), room, depth))
    if issubclass(kind, int):
        return _copy(int.__index__(value), room, depth)
    if issubclass(kind, str):
        return _copy(str.__str__(value), room, depth)
    if kind is bytes or kind is bytearray:
        _take(room, len(value) // 8)
        return ("bytes", value.decode("latin-1"))
    if kind is complex:
        return ("complex", repr(value))
    if kind is Decimal:
        return ("decimal", _copy(str(value), room, depth))
    if kind is Fraction:
        return ("fraction", *_copy_all(value.as_integer_ratio(), room, depth))
    if kind is Opaque:
        return ("opaque", value.kind, *_copy_all(value.parts, room, depth))
    name = value.kind if kind is Node else type_name(kind)
    if type(kind) is type and kind in VIEWS:
        _take(room, len(value))
        return ("opaque", name, *_copy_all([*value], room, depth))
    return _copy_object(value, name, room, depth)


def _copy_object(value: object, name: str, room: _Room, depth: int) -> Snapshot:
    found = room.found
    if found is not None and id(value) in found:
        return ("link", found[id(value)])
    fields = fields_of(value)
    if not fields:
        return ("opaque", name)
    room.nodes += 1
    if found is not None:
        found[id(value)] = len(found)
        room.waiting.append((name, fields))
        return ("link", len(found) - 1)
    room.found, room.waiting = {id(value): 0}, [(name, fields)]
    nodes = [
        ("node", kind, *_copy_all([*chain.from_iterable(its)], room, depth))
        for kind, its in room.waiting  # It grows as links are met.
    ]
    room.found = None
    return ("nodes", *nodes)


def _copy_all(items: Collection[Any], room: _Room, depth: int) -> Iterable[Snapshot]:
    if not items:
        return ()
    if depth == 0:
        raise _TooLargeError
    _take(room, len(items))
    # Most of the time of a traced call is spent here, hence the short cuts.
    if len(items) > 6:
        if _INTS.issuperset(map(type, items)):
            if min(items) > _LOWEST and max(items) < SMALL_INT:
                return items
        elif _STRS.issuperset(map(type, items)):
            _take(room, sum(map(len, items)) // 8)
            return items
    return [
        item
        if (type(item) is int and _LOWEST < item < SMALL_INT)
        or (type(item) is str and len(item) < 8)
        else _copy(item, room, depth - 1)
        for item in items
    ]


def _take(room: _Room, items: int) -> None:
    room.items -= items
    if room.items < 0:
        raise _TooLargeError


_BUILDERS: Final[dict[str, Callable[[list[Any]], object]]] = {
    **_SEQUENCES,
    "dict": lambda parts: dict(zip(parts[::2], parts[1::2], strict=True)),
    "bool": lambda parts: bool(*parts),
    "int": lambda parts: int(parts[0], 16),
    "float": lambda parts: float(*parts),
    "complex": lambda parts: complex(*parts),
    "decimal": lambda parts: Decimal(str(*parts).replace("sNaN", "NaN")),
    "fraction": lambda parts: Fraction(int.__index__(parts[0]), int.__index__(parts[1])),
    "bytes": lambda parts: str.encode(parts[0], "latin-1"),
    "range": lambda parts: range(*parts),
    "slice": lambda parts: slice(*parts),
    "opaque": lambda parts: Opaque(str(parts[0]), tuple(parts[1:])),
}
_VIEW_BUILDERS: Final[dict[str, Callable[[Any], object]]] = {
    "dict_keys": lambda parts: dict.fromkeys(parts).keys(),
    "dict_values": lambda parts: dict(enumerate(parts)).values(),
    "dict_items": lambda parts: dict(parts).items(),
}
TAGS: Final = frozenset({*_BUILDERS, "call", "raised", "nodes", "node", "link"})


def thaw(value: Snapshot, nodes: Sequence[Node] | None = None) -> Any:
    """A fresh plain value for a snapshot. What cannot be rebuilt comes back as an Opaque.

    Inside an object, `nodes` are those that its links refer to.
    """
    if type(value) is not tuple:
        return value
    parts = [*value[1:]]
    try:
        if value[0] == "nodes" and nodes is None:
            return _thaw_nodes(value)
        if tuple in map(type, parts):
            parts = [thaw(part, nodes) if type(part) is tuple else part for part in parts]
        if value[0] == "link" and nodes:
            return nodes[parts[0]]
        return _BUILDERS[value[0]](parts)
    except (TypeError, ValueError, ArithmeticError, LookupError):
        return ANYTHING if value == WILDCARD else Opaque(value[0], tuple(parts))


def thaw_answer(value: Snapshot) -> Any:
    """As `thaw`, but a view of a dict is one again, so that a comparison can read its items."""
    return _with_views(thaw(value))


def _with_views(value: Any) -> Any:
    kind = type(value)
    if kind in (list, tuple, deque):
        return kind(map(_with_views, value))
    if kind is dict:
        return {key: _with_views(item) for key, item in value.items()}
    if kind is Opaque and (build := _VIEW_BUILDERS.get(value.kind.removeprefix("o"))):
        with suppress(TypeError, ValueError):
            return build(_with_views(value.parts))
    return value


def _thaw_nodes(value: tuple[Any, ...]) -> Node:
    digest, records = hash(value), value[1:]
    nodes = [Node(str(record[1]), (index, digest, value)) for index, record in enumerate(records)]
    for node, (_, _, *fields) in zip(nodes, records, strict=True):
        values = [thaw(field, nodes) for field in fields[1::2]]
        vars(node)["parts"] = tuple(zip(map(str, fields[::2]), values, strict=True))
    return nodes[0]


def canonical(value: Snapshot) -> object:
    """A hashable form that is equal for equal values, whatever the order in sets and dicts."""
    if type(value) is not tuple:
        return value
    parts = [canonical(part) if type(part) is tuple else part for part in value[1:]]
    if value[0] == "dict":
        return ("dict", frozenset(zip(parts[::2], parts[1::2], strict=False)))
    if value[0] in ("set", "frozenset"):
        return ("set", frozenset(parts))
    return (value[0], *parts)


def call_snapshot(name: str, arguments: Iterable[Snapshot]) -> Snapshot:
    """The value of a library call in a trace. A method's receiver is its first argument."""
    return ("call", name, *arguments)


def raised(*names: str) -> Snapshot:
    """The answer of a call that raises: the names of the exception's class and of its bases."""
    return ("raised", *names)


def raised_names(answer: Snapshot) -> tuple[Any, ...]:
    """Empty for the answer of a call that returns."""
    return answer[1:] if type(answer) is tuple and answer[0] == "raised" else ()
