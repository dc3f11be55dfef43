"""Values and calls as they would be typed, cut to fit in a message."""

import re
import reprlib
from collections.abc import Sequence
from typing import Any, Final

from tracegrade.model.call_names import OPERATORS
from tracegrade.model.values import ANYTHING, TOO_LARGE, Snapshot, thaw

_MAX_CHARACTERS: Final = 200
_MAX_INT_BITS: Final = 2_000
_IN_A_SERIES: Final = 120
_INFIX: Final = OPERATORS - {"lookup", "slice", "set slice", "del", "unpack", "format"}
# Differs from run to run, and the same file must always get the same result.
_ADDRESS: Final = re.compile(r" at 0x[0-9a-fA-F]+")
_COLOUR: Final = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")


class _Repr(reprlib.Repr):
    def __init__(self) -> None:
        super().__init__()
        self.maxlevel = 4
        self.maxlist = self.maxtuple = self.maxset = self.maxfrozenset = self.maxdeque = 16
        self.maxdict = 12
        self.maxstring = self.maxother = self.maxlong = 60

    def repr_int(self, x: int, level: int) -> str:
        if x.bit_length() > _MAX_INT_BITS:
            digits, end = round(x.bit_length() * 0.30103), abs(x) % 10**6
            kind = "negative number" if x < 0 else "number"
            return f"<a {kind} of about {digits:,} digits, ...{end:06}>"
        return super().repr_int(x, level)

    def repr_instance(self, x: Any, level: int) -> str:
        if x is ANYTHING:
            return "ANY"
        try:
            return shorten(repr(x), self.maxother)
        except Exception:  # It holds an integer too long to print, or is of a teacher's class.
            return f"<{type(x).__name__}>"


_repr: Final = _Repr().repr


def show_object(value: object, limit: int = _MAX_CHARACTERS) -> str:
    """For a value of this process, as opposed to a snapshot."""
    return shorten(_repr(value), limit)


def show(value: Snapshot, limit: int = _MAX_CHARACTERS) -> str:
    if value == TOO_LARGE:
        return "a value that is too large or contains itself"
    match value:
        case ("call", str(name), *operands) if name in _INFIX:
            left, right, *_ = [*map(show, operands), "ANY", "ANY"]
            return shorten(f"{left} {name} {right}", limit)
        case ("call", str(name), *operands):
            return shorten(show_call(name, ("tuple", *operands)), limit)
    return show_object(thaw(value), limit)


def show_series(values: Sequence[Snapshot], width: int, start: int = 0) -> str:
    """As many values as fit, from `start` on, and a count if any are left out."""
    shown = ["..."] if start else []
    for index, value in enumerate(values[start:]):
        text = show(value, _IN_A_SERIES)
        if index and len(", ".join([*shown, text])) > width:
            shown.append("...")
            break
        shown.append(text)
    count = f" ({len(values)} in all)" if "..." in shown else ""
    return ", ".join(shown) + count


def is_abridged(value: Snapshot) -> bool:
    return "..." in show(value)


def show_call(function: str, arguments: Snapshot) -> str:
    written = ", ".join(map(_repr, thaw(arguments)))
    return f"{function}({shorten(written)})"


def last_line(printed: str) -> str:
    """The last line with any text in it, without the codes that colour it."""
    return shorten(_COLOUR.sub("", printed).strip().rpartition("\n")[2], 80)


def shorten(text: str, limit: int = _MAX_CHARACTERS) -> str:
    text = _ADDRESS.sub("", text).encode("utf-8", "backslashreplace").decode()
    return text if len(text) <= limit else text[: limit - 3] + "..."
