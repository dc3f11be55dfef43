"""Values and calls as they would be typed, cut to fit in a message."""

import re
import reprlib
from collections.abc import Sequence
from typing import Any, Final

from tracegrade.model.call_names import OPERATORS
from tracegrade.model.objects import Node
from tracegrade.model.values import ANYTHING, TOO_LARGE, Snapshot, thaw

_MAX_CHARACTERS: Final = 200
_MAX_INT_BITS: Final = 2_000
_INFIX: Final = OPERATORS - {"lookup", "slice", "set slice", "del", "unpack", "format"}
# Differs from run to run, and the same file must always get the same result.
_ADDRESS: Final = re.compile(r" at 0x[0-9a-fA-F]+")
_LINKS: Final = ("left", "right", "next", "rest")
_COLOUR: Final = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")


class _Repr(reprlib.Repr):
    def __init__(self, *, levels: int, items: int, entries: int, characters: int) -> None:
        super().__init__()
        self.maxlevel = levels
        self.maxlist = self.maxtuple = self.maxset = self.maxfrozenset = self.maxdeque = items
        self.maxdict = entries
        self.maxstring = self.maxother = self.maxlong = characters

    def repr_int(self, x: int, level: int) -> str:
        if x.bit_length() > _MAX_INT_BITS:
            digits, end = round(x.bit_length() * 0.30103), abs(x) % 10**6
            kind = "negative number" if x < 0 else "number"
            return f"<a {kind} of about {digits:,} digits, ...{end:06}>"
        return super().repr_int(x, level)

    def repr_Node(self, x: Any, level: int) -> str:
        """A chain as `Link(1 -> 2)`, a binary tree level by level, and any other by its fields."""
        if not isinstance(x, Node):  # reprlib goes by the name of the class alone.
            return self.repr_instance(x, level)
        kind, fields = shorten(x.kind, 40), dict(x.parts)
        links = [
            name
            for name, value in fields.items()
            if name.startswith(_LINKS) and (not value or isinstance(value, Node))
        ]
        if level <= 0:
            return f"<{kind}>"
        if len(links) == 2 and links[0].startswith("left") and links[1].startswith("right"):
            return f"{kind}[{', '.join(self._walk(x, links, level))}]"
        if len(links) == 1:
            return f"{kind}({' -> '.join(self._walk(x, links, level))})"
        shown = [
            f"{name}={self.repr1(v, min(level - 1, 1))}" for name, v in x.parts[: self.maxdict]
        ]
        return f"{kind}({', '.join(shown)})"

    def _walk(self, first: Node, links: list[str], level: int) -> list[str]:
        shown: list[str] = []
        seen = set()
        waiting: list[object] = [first]
        for node in waiting:
            if len(shown) > self.maxlist:
                break
            if not isinstance(node, Node):
                shown.append("None")
            elif id(node) in seen:
                shown.append("a cycle")
            else:
                seen.add(id(node))
                data = [
                    v for name, v in node.parts if name not in links and not isinstance(v, Node)
                ]
                data = [value for value in data if value is not None] or [None]
                shown.append(self.repr1(data[0] if len(data) == 1 else tuple(data), level - 1))
                waiting += [getattr(node, name, None) for name in links]
        is_cut = any(isinstance(node, Node) for node in waiting[len(shown) :])
        while not is_cut and len(shown) > 1 and shown[-1] == "None":
            shown.pop()
        return [*shown, "..."] if is_cut else shown

    def repr_instance(self, x: Any, level: int) -> str:
        if x is ANYTHING:
            return "ANY"
        try:
            return shorten(repr(x), self.maxother)
        except Exception:  # It holds an integer too long to print, or is of a teacher's class.
            return f"<{type(x).__name__}>"


_brief: Final = _Repr(levels=4, items=16, entries=12, characters=60).repr
_detailed: Final = _Repr(levels=8, items=60, entries=30, characters=_MAX_CHARACTERS).repr


def show_object(value: object) -> str:
    """For a value of this process, as opposed to a snapshot."""
    return shorten(_brief(value))


def show(value: Snapshot, *, detailed: bool = False) -> str:
    """`detailed` leaves out fewer items, for a teacher who is looking for one that differs."""
    if value == TOO_LARGE:
        return "a value that is too large or contains itself"
    match value:
        case ("raised", str(name), *_):
            return f"to raise {shorten(name, 80)}"
        case ("call", str(name), *operands) if name in _INFIX:
            left, right, *_ = [*(show(part, detailed=detailed) for part in operands), "ANY", "ANY"]
            return shorten(f"{left} {name} {right}")
        case ("call", str(name), *operands):
            return show_call(name, ("tuple", *operands), detailed=detailed)
    write = _detailed if detailed else _brief
    return shorten(write(thaw(value)))


def show_series(values: Sequence[Snapshot], width: int, start: int = 0) -> str:
    """As many values as fit, from `start` on, and a count if any are left out."""
    shown = ["..."] if start else []
    for index, value in enumerate(values[start:]):
        text = show(value, detailed=True)
        if index and len(", ".join([*shown, text])) > width:
            shown.append("...")
            break
        shown.append(text)
    count = f" ({len(values)} in all)" if "..." in shown else ""
    return ", ".join(shown) + count


def is_abridged(value: Snapshot) -> bool:
    return "..." in show(value)


def show_call(function: str, arguments: Snapshot, *, detailed: bool = False) -> str:
    written = ", ".join(map(_detailed if detailed else _brief, thaw(arguments)))
    return f"{function}({shorten(written)})"


def last_line(printed: str) -> str:
    """The last line with any text in it, without the codes that colour it."""
    return shorten(_COLOUR.sub("", printed).strip().rpartition("\n")[2], 80)


def shorten(text: str, limit: int = _MAX_CHARACTERS) -> str:
    text = _ADDRESS.sub("", text).encode("utf-8", "backslashreplace").decode()
    return text if len(text) <= limit else text[: limit - 3] + "..."


def counted(number: int, noun: str) -> str:
    """`1 test`, or `2,000 tests`."""
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"


def first_few(items: Sequence[str], most: int, separator: str = ", ") -> str:
    """`a, b and 1,200 more`."""
    rest = len(items) - most
    return separator.join(items[:most]) + (f" and {rest:,} more" if rest > 0 else "")


def natural_order(name: str) -> tuple[list[str | int], str]:
    # Splitting puts the numbers at the odd places, so a number is only ever compared with another.
    pieces = re.split(r"([0-9]+)", name.casefold())
    return [int(piece) if index % 2 else piece for index, piece in enumerate(pieces)], name
