"""The few techniques that a teacher would name first, told from calls and from movements."""

from collections.abc import Collection
from typing import Final

NO_TECHNIQUE: Final = "plain"
MAIN: Final = frozenset(
    {
        *("sorting", "most_common", "heapq", "bisect", "re", "itertools"),
        *("removing", "queueing", "stacking", "inserting", "swapping"),
    }
)
"""Those that tend to be the idea of a program. The others may be a mere convenience."""

_MODULES: Final = ("heapq", "bisect", "re", "itertools", "math")
_BY_CALL: Final = {
    "sorted": "sorting",
    "list.sort": "sorting",
    "collections.Counter.most_common": "most_common",
}
_SEARCHES: Final = (
    *("in", "list.index", "list.count", "tuple.index", "tuple.count"),
    *("str.find", "str.rfind", "str.index", "str.count"),
)
_BY_REPEATED_LOOP: Final = {
    **dict.fromkeys(_SEARCHES, "searching"),
    **dict.fromkeys(("min", "max", "sum"), "scanning"),
    "slice": "slicing",
}
# A variable has the first of these that it shows. Nearly any list also grows at its end.
_BY_MOVEMENT: Final = {
    "hashing": (
        *("dict grows", "dict shrinks", "dict is updated"),
        *("set grows", "set shrinks"),
    ),
    "removing": ("list shrinks inside", "text shrinks inside"),
    "queueing": ("list shrinks at front", "text shrinks at front"),
    "stacking": ("list shrinks at end", "text shrinks at end"),
    "inserting": ("list grows inside", "text grows inside"),
    "swapping": ("list swaps", "list swaps neighbours"),
    "updating": ("list is updated",),
    "collecting": ("list grows at end",),
}


def technique_of_call(name: str, *, repeated: bool, hides_loop: bool) -> str:
    """Empty for most calls."""
    module = name.partition(".")[0]
    if module in _MODULES:
        return module
    if repeated and name == "lookup":
        return "looking up"
    if repeated and hides_loop and name in _BY_REPEATED_LOOP:
        return _BY_REPEATED_LOOP[name]
    return _BY_CALL.get(name, "")


def technique_of_variable(movements: Collection[str]) -> str:
    """Empty for most variables."""
    shown = (name for name, signs in _BY_MOVEMENT.items() if any(s in movements for s in signs))
    return next(shown, "")
