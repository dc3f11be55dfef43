"""`@frozen` makes what `@dataclass(frozen=True)` does, in a quarter of the time.

The standard decorator compiles six methods for each class. Grading one file needs some ninety
classes, so that would be a quarter of the whole command. Here only `__init__` is compiled, and the
others are shared. The class is still a dataclass, for `replace`, `fields` and `match`.

Use the standard decorator for a public class, and for one that inherits fields, has a
`default_factory` or a `__post_init__`, or needs any of its options.
"""

from collections.abc import Callable
from dataclasses import MISSING, Field, FrozenInstanceError, dataclass, field, fields
from operator import attrgetter
from typing import Any, NoReturn, TypeVar, dataclass_transform

_T = TypeVar("_T")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: type[_T]) -> type[_T]:
    """Raises TypeError for a class that needs the standard decorator."""
    cls.__doc__ = cls.__doc__ or cls.__name__  # Or `dataclass` works one out, slowly.
    made: Any = dataclass(cls, init=False, repr=False, eq=False)
    own = fields(made)
    if hasattr(cls, "__post_init__") or not all(map(_is_plain, own)):
        raise TypeError(f"{cls.__name__} needs @dataclass(frozen=True)")
    compared = attrgetter(*(each.name for each in own if each.compare))

    def equal(self: object, other: object) -> Any:
        return compared(self) == compared(other) if type(other) is type(self) else NotImplemented

    methods = {
        "__init__": _initialiser(cls.__qualname__, own),
        "__eq__": equal,
        "__hash__": lambda self: hash(compared(self)),
        "__repr__": _represent,
        "__setattr__": _refuse_change,
        "__delattr__": _refuse_change,
    }
    for name, method in methods.items():
        if name not in vars(cls):
            setattr(cls, name, method)
    return cls


def _is_plain(each: Field[Any]) -> bool:
    return each.init and each.repr and not each.kw_only and each.default_factory is MISSING


def _initialiser(owner: str, own: tuple[Field[Any], ...]) -> Callable[..., None]:
    parameters = ", ".join(f.name if f.default is MISSING else f"{f.name}=None" for f in own)
    values = ", ".join(f"{f.name}={f.name}" for f in own)
    made: dict[str, Any] = {}
    exec(f"def __init__(self, {parameters}): self.__dict__.update({values})", globals(), made)
    initialise: Callable[..., None] = made["__init__"]
    initialise.__defaults__ = tuple(f.default for f in own if f.default is not MISSING)
    initialise.__qualname__ = f"{owner}.__init__"
    return initialise


def _represent(self: Any) -> str:
    values = ", ".join(f"{each.name}={getattr(self, each.name)!r}" for each in fields(self))
    return f"{type(self).__qualname__}({values})"


def _refuse_change(self: object, name: str, *value: object) -> NoReturn:
    raise FrozenInstanceError(f"cannot change field {name!r}")
