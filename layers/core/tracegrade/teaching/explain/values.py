"""Snapshots as short Python text."""

from collections.abc import Sequence
from typing import Any, Final

from tracegrade.model.call_names import OPERATORS
from tracegrade.model.values import WILDCARD, Snapshot, thaw

_MAX_VALUE: Final = 120
_BRACKETS: Final = {
    "list": ("[", "]"),
    "tuple": ("(", ")"),
    **dict.fromkeys(("set", "frozenset", "dict"), ("{", "}")),
}
_INFIX: Final = OPERATORS - {"lookup", "slice", "set slice", "del", "unpack", "format"}


def show(value: Snapshot, width: int = _MAX_VALUE) -> str:
    """The value as it would be typed, cut off after `width` characters."""
    text = _text(value, width)
    return text if len(text) <= width else f"{text[: width - 3]}..."


def show_series(values: Sequence[Snapshot], width: int, start: int = 0) -> str:
    """As many values as fit, from `start` on, and a count if any are left out."""
    shown = ["..."] if start else []
    for value in values[start:]:
        text = show(value)
        if len(shown) > bool(start) and sum(len(s) + 2 for s in shown) + len(text) > width:
            shown.append("...")
            break
        shown.append(text)
    return ", ".join(shown) + (f" ({len(values)} in all)" if "..." in shown else "")


def _text(value: Any, width: int) -> str:
    if value == WILDCARD:
        return "ANY"
    if not isinstance(value, tuple):
        return repr(value[:width] if isinstance(value, str) else value)
    tag = value[0]
    if tag == "int":
        return "<a very large integer>"
    if tag not in _BRACKETS and tag not in ("call", "opaque", "deque"):
        try:
            return repr(thaw(value))
        except ValueError:  # Python refuses to print very long numbers.
            return f"<{tag}>"
    parts: list[str] = []
    for part in value[1:]:
        if sum(map(len, parts)) <= width:
            parts.append(_text(part, width))
    if tag in ("call", "opaque") and len(value) > 1:
        name = str(value[1])
        if tag == "opaque":
            return f"<{name}>"
        if name in _INFIX:
            left, right, *_ = [*parts[1:], "ANY", "ANY"]
            return f"{left} {name} {right}"
        return f"{name}({', '.join(parts[1:])})"
    if tag == "dict":
        parts = [f"{key}: {item}" for key, item in zip(parts[::2], parts[1::2], strict=False)]
    elif tag.endswith("set") and not parts:
        return "set()"
    opening, closing = _BRACKETS.get(tag, ("deque([", "])"))
    return (
        opening + ", ".join(parts) + ("," if tag == "tuple" and len(parts) == 1 else "") + closing
    )
