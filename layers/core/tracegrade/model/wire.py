"""Snapshots as ASCII JSON, and the check that JSON from elsewhere is a snapshot."""

from _json import encode_basestring_ascii, make_encoder
from json import loads
from typing import Any, Final

from tracegrade.model.values import MAX_DEPTH, TAGS, Snapshot

_ATOMS: Final = frozenset({int, str, type(None)})
# A call and an object's fields each add a level around the values that they hold.
_MAX_NESTING: Final = MAX_DEPTH + 4


def _refuse(value: object) -> None:
    raise TypeError("not plain data")


# The C encoder itself: a program in the same process can replace any part of `json`.
_encoder: Final[Any] = make_encoder(
    None, _refuse, encode_basestring_ascii, None, ":", ",", False, False, False
)


def encode(data: object) -> bytes:
    """One line of JSON for a snapshot, or for lists and tuples of snapshots."""
    return "".join(_encoder(data, 0)).encode("ascii")


def decode(data: bytes) -> Snapshot:
    return as_snapshot(loads(data))


def as_snapshot(data: Any, depth: int = _MAX_NESTING) -> Snapshot:
    """The snapshot that parsed JSON stands for. Raises ValueError if it is not one."""
    if type(data) in _ATOMS:
        return data  # type: ignore[no-any-return]
    if type(data) is not list or not data or type(data[0]) is not str or data[0] not in TAGS:
        raise ValueError("not a snapshot")
    if _ATOMS.issuperset(map(type, data)):
        return tuple(data)
    if depth == 0:
        raise ValueError("a snapshot is nested too deeply")
    return tuple([part if type(part) in _ATOMS else as_snapshot(part, depth - 1) for part in data])
