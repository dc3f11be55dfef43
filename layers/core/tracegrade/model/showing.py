"""Values and calls as a student would write them, cut to fit in a message."""

import re
import reprlib
from typing import Any, Final

from tracegrade.model.values import TOO_LARGE, Snapshot, thaw

_MAX_CHARACTERS: Final = 200
_MAX_INT_BITS: Final = 2_000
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
            return f"<a {'negative ' * (x < 0)}number of about {digits:,} digits, ...{end:06}>"
        return super().repr_int(x, level)

    def repr_instance(self, x: Any, level: int) -> str:
        try:
            return shorten(repr(x), self.maxother)
        except ValueError:  # It holds an integer that is too long to print.
            return f"<{type(x).__name__}>"


_repr: Final = _Repr().repr


def show(value: Snapshot) -> str:
    if value == TOO_LARGE:
        return "a value that is too large or contains itself"
    return shorten(_repr(thaw(value)))


def is_abridged(value: Snapshot) -> bool:
    return "..." in show(value)


def show_call(function: str, arguments: Snapshot) -> str:
    return f"{function}({shorten(', '.join(map(_repr, thaw(arguments))))})"


def last_line(printed: str) -> str:
    """The last line with any text in it, without the codes that colour it."""
    return shorten(_COLOUR.sub("", printed).strip().rpartition("\n")[2], 80)


def shorten(text: str, limit: int = _MAX_CHARACTERS) -> str:
    text = _ADDRESS.sub("", text).encode("utf-8", "backslashreplace").decode()
    return text if len(text) <= limit else text[: limit - 3] + "..."
