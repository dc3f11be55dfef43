"""`@frozen` makes what `@dataclass(frozen=True)` does, in a quarter of the time.

The standard decorator compiles six methods for each class. Grading one file needs some ninety
classes, so that would be a quarter of the whole command. Here only `__init__` is compiled, and the
others are shared. The class is still a dataclass, for `replace`, `fields` and `match`.

The packages that grade use this. A class whose fields are public keeps the standard decorator.
"""

from collections.abc import Callable
from dataclasses import MISSING, Field, FrozenInstanceError, dataclass, field, fields
from functools import partial
from operator import attrgetter
from typing import Any, Final, NoReturn, TypeVar, dataclass_transform, overload

_Class = TypeVar("_Class", bound=type)
_TO_BE_MADE: Final = object()
"""The default of a parameter whose field has a `default_factory`."""


@overload
def frozen(cls: _Class, /) -> _Class: ...
@overload
def frozen(*, eq: bool = True, kw_only: bool = False) -> Callable[[_Class], _Class]: ...
@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: Any = None, /, *, eq: bool = True, kw_only: bool = False) -> Any:
    """A method that the class defines itself is kept, and so is a `__repr__` that it inherits."""
    if cls is None:
        return partial(frozen, eq=eq, kw_only=kw_only)
    cls.__doc__ = cls.__doc__ or cls.__name__  # Or `dataclass` works one out, slowly.
    dataclass(cls, init=False, repr=False, eq=False, kw_only=kw_only)
    methods = {"__init__": _initialiser(cls), "__setattr__": _refuse, "__delattr__": _refuse}
    if eq:
        methods |= _comparisons(cls)
    if cls.__repr__ is object.__repr__:
        methods["__repr__"] = _represent
    for name, method in methods.items():
        if name not in vars(cls):
            setattr(cls, name, method)
    return cls


def _initialiser(cls: Any) -> Callable[..., Any]:
    given = [each for each in fields(cls) if each.init]
    by_place = [each for each in given if not each.kw_only]
    by_name = [each for each in given if each.kw_only]
    parameters = [*map(_parameter, by_place)]
    if by_name:
        parameters += "*", *map(_parameter, by_name)
    body = f"self.__dict__.update({', '.join(map(_keyword, given))})"
    if hasattr(cls, "__post_init__"):
        body += "; self.__post_init__()"
    source = f"""
def make(_fields):
    def __init__(self, {", ".join(parameters)}): {body}
    return __init__"""
    scope: dict[str, Any] = {}
    exec(source, globals(), scope)  # The sandbox hides a function by its globals.
    initialise: Callable[..., Any] = scope["make"]({each.name: each for each in given})
    initialise.__qualname__ = f"{cls.__qualname__}.__init__"
    initialise.__defaults__ = tuple(map(_default, filter(_is_optional, by_place)))
    initialise.__kwdefaults__ = {f.name: _default(f) for f in filter(_is_optional, by_name)}
    return initialise


def _is_optional(each: Field[Any]) -> bool:
    return each.default is not MISSING or each.default_factory is not MISSING


def _default(each: Field[Any]) -> object:
    return _TO_BE_MADE if each.default is MISSING else each.default


def _parameter(each: Field[Any]) -> str:
    """The real default comes later. This one has Python check the order of the parameters."""
    return f"{each.name}=None" if _is_optional(each) else each.name


def _keyword(each: Field[Any]) -> str:
    name = each.name
    if each.default_factory is MISSING:
        return f"{name}={name}"
    return f"{name}=_fields['{name}'].default_factory() if {name} is _TO_BE_MADE else {name}"


def _comparisons(cls: Any) -> dict[str, Callable[..., Any]]:
    compared = attrgetter(*(each.name for each in fields(cls) if each.compare))

    def equal(self: object, other: object) -> Any:
        return compared(self) == compared(other) if type(other) is type(self) else NotImplemented

    return {"__eq__": equal, "__hash__": lambda self: hash(compared(self))}


def _represent(self: Any) -> str:
    values = ", ".join(f"{f.name}={getattr(self, f.name)!r}" for f in fields(self) if f.repr)
    return f"{type(self).__qualname__}({values})"


def _refuse(self: object, name: str, *value: object) -> NoReturn:
    raise FrozenInstanceError(f"cannot change field {name!r}")
