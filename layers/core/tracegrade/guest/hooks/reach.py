"""How many items a value holds, with all that it leads to. None of the program's code runs here.

An item is an element of a container, an entry of a cache, an object, or a character of a long text.
A number is no more than the element that holds it, however large it is. Nothing here depends on how
an interpreter lays values out in bytes.
"""

import sys
from array import array
from collections import deque
from collections.abc import Iterator
from functools import _lru_cache_wrapper, partial
from itertools import islice
from types import (
    CellType,
    CodeType,
    FrameType,
    FunctionType,
    GeneratorType,
    MethodType,
    ModuleType,
    NoneType,
)
from typing import Any, Final

from tracegrade.guest.costs.sizes import SHORT_TEXT, TEXTS
from tracegrade.guest.hooks.callees import OWN_MODULES
from tracegrade.guest.rewriting.sites import FILE
from tracegrade.interpreter import LOCALS_ARE_COPIES
from tracegrade.model.objects import bases_of, fields_of, members_of

Named = tuple[str, object]

COLLECTIONS: Final[tuple[Any, ...]] = (list, dict, set, tuple, deque, frozenset)
STORES: Final[tuple[Any, ...]] = (*COLLECTIONS, *TEXTS, array)
"""What has items of its own. A range, a view and an iterator have none."""

_NUMBERS: Final = frozenset({int, float, bool, NoneType, complex})
_PLAIN: Final = frozenset({type})
# A long container is judged by this many of its elements, if those are all numbers or the like.
_PROBE: Final = 16
_SHORT_TUPLE: Final = 6
_IS_A_FUNCTION: Final = 1
# Reading the variables of a frame could show in one that reads them itself.
_INTROSPECTIVE: Final = frozenset({"locals", "vars", "exec", "eval", "f_locals"})
_HOLDING_LIBRARIES: Final = ("collections", "queue", "types")


class TooMany(Exception):
    """There are more objects than it is worth the time to visit."""


class Allowance:
    def __init__(self, visits: int) -> None:
        self.left = visits

    def spend(self, visits: int) -> None:
        self.left -= visits
        if self.left < 0:
            raise TooMany


class Given:
    """What the program was handed. Only what it adds to that is extra."""

    def __init__(self, allowance: Allowance) -> None:
        self.sizes: dict[int, int] = {}
        self._alive: list[object] = []
        self._allowance = allowance

    def add(self, value: object) -> bool:
        """Just this value, and whether it is new."""
        if (key := id(value)) in self.sizes:
            return False
        self.sizes[key] = size(value)
        self._alive.append(value)
        return True

    def add_all(self, value: object) -> None:
        """With all that it leads to."""
        pending = [value]
        while pending:
            if self.add(value := pending.pop()):
                parts = _large_parts(value, None)
                self._allowance.spend(len(parts))
                pending += parts


class Walk:
    """One look at the program. What several variables lead to is counted for the first."""

    def __init__(self, given: Given, allowance: Allowance) -> None:
        self._given = given.sizes
        self._allowance = allowance
        self._seen: dict[int, object] = {}

    def is_new(self, value: object) -> bool:
        """It is met for the first time, and is the program's or has grown since it was given."""
        if (key := id(value)) in self._seen:
            return False
        self._seen[key] = value
        return key not in self._given or size(value) > self._given[key]

    def items_in(self, value: object) -> int:
        """For a value that `is_new`."""
        items, pending = -self._given.get(id(value), 0), [value]
        while pending:
            value = pending.pop()
            items += _own_items(value)
            if parts := _large_parts(value, _PROBE):
                self._allowance.spend(len(parts))
                pending += filter(self.is_new, parts)
        return items


def size(value: Any) -> int:
    """The items of its own that a value has, whatever a subclass's `__len__` would say."""
    kind = type(value)
    if kind is list or kind is str or kind is dict:
        return len(value)
    if issubclass(kind, STORES):
        for base in STORES:
            if issubclass(kind, base):
                return int(base.__len__(value))
    return 0


def is_small(value: Any) -> bool:
    kind = type(value)
    if kind is int or value is None or kind is float or kind is bool:
        return True
    return kind is str and len(value) <= SHORT_TEXT


def is_bare(value: Any) -> bool:
    """A module, or a function that keeps nothing."""
    if type(value) is FunctionType:
        return not (value.__dict__ or value.__closure__ or value.__defaults__)
    return type(value) is ModuleType


def is_cache(value: object) -> bool:
    return type(value) is _lru_cache_wrapper


def is_introspective(code: CodeType) -> bool:
    return not _INTROSPECTIVE.isdisjoint(code.co_names)


def variables_of(frame: FrameType, code: CodeType) -> list[Named]:
    """Of a function's frame, without its numbers."""
    if not code.co_flags & _IS_A_FUNCTION or is_introspective(code):
        return []
    return [(name, value) for name, value in locals_of(frame).items() if not is_small(value)]


def locals_of(frame: FrameType) -> dict[str, object]:
    """A copy of the variables of a function's frame, which must not be introspective."""
    variables = frame.f_locals
    found = dict(variables.items())
    if not LOCALS_ARE_COPIES:
        variables.clear()  # The frame's copy would keep its values alive.
    return found


def attributes_of(value: Any) -> list[Named]:
    """What an object, or a function or class of the program's, keeps under a name."""
    kind = type(value)
    if kind is FunctionType:
        return [*_kept_by(value)] if value.__code__.co_filename == FILE else []
    if kind is MethodType:
        return [("self", value.__self__), ("", value.__func__)]
    if kind is staticmethod or kind is classmethod:
        return [("", value.__func__)]
    if kind is partial:
        return [("", value.func), ("", value.args)]
    if kind is GeneratorType:
        frame, code = value.gi_frame, value.gi_code
        return variables_of(frame, code) if frame and code.co_filename == FILE else []
    if issubclass(kind, type):
        members = members_of(value).items() if _module_of(value) in OWN_MODULES else ()
        return [(name, v) for name, v in members if type(name) is str and name[:2] != "__"]
    module = _module_of(kind)
    if module in OWN_MODULES or module in _HOLDING_LIBRARIES:
        return fields_of(value)
    package = module.partition(".")[0]
    return [] if package in sys.stdlib_module_names or package == "tracegrade" else fields_of(value)


def has_method(value: object, name: str) -> bool:
    """Whether it is an object of one of the program's classes, with a method of this name."""
    bases = bases_of(type(value))
    return any(_module_of(base) in OWN_MODULES and name in members_of(base) for base in bases)


def elements_of(value: Any, most: int | None = None) -> list[Any]:
    """Those of a collection, where a dict has its keys and its values. `most` picks some."""
    kind = type(value)
    if kind is list:
        return value[:: len(value) // most + 1 if most else 1]  # type: ignore[no-any-return]
    if issubclass(kind, dict):
        return [*islice(dict.keys(value), most), *islice(dict.values(value), most)]
    for base in COLLECTIONS:
        if issubclass(kind, base):
            return [*islice(base.__iter__(value), most)]
    return []


def _module_of(kind: type) -> str:
    module = members_of(kind).get("__module__")
    return module if type(module) is str else "builtins"


def _kept_by(function: FunctionType) -> Iterator[Named]:
    code, defaults = function.__code__, function.__defaults__ or ()
    yield from zip(code.co_varnames[: code.co_argcount][::-1], defaults[::-1], strict=False)
    for name, cell in zip(code.co_freevars, function.__closure__ or (), strict=True):
        yield from ((name, content) for content in _contents(cell))
    yield from ((name, v) for name, v in dict.items(function.__dict__) if type(name) is str)


def _contents(cell: CellType) -> tuple[object, ...]:
    try:
        return (cell.cell_contents,)
    except ValueError:
        return ()


def _own_items(value: Any) -> int:
    if issubclass(type(value), STORES):
        return size(value)
    return _lru_cache_wrapper.cache_info(value).currsize if is_cache(value) else 1


def _large_parts(value: Any, probe: int | None) -> list[Any]:
    """What a value leads to directly, apart from what is no more than an element."""
    kind = type(value)
    if kind is str:
        return []
    if not issubclass(kind, STORES):
        return [part for _, part in attributes_of(value) if not is_small(part)]
    if probe and not _large(elements_of(value, probe)):
        return []
    return _large(elements_of(value))


def _large(values: list[Any]) -> list[Any]:
    # Hashing a class runs its metaclass, so that is looked at first.
    if _PLAIN.issuperset(map(type, map(type, values))) and _NUMBERS.issuperset(map(type, values)):
        return []
    return [value for value in values if not (is_small(value) or _is_a_record(value))]


def _is_a_record(value: Any) -> bool:
    """Such as a pair of indexes."""
    return type(value) is tuple and len(value) <= _SHORT_TUPLE and all(map(is_small, value))
