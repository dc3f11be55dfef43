"""Replacing parts of the standard library for one session, and putting them back.

When a session fails, the sandbox looks for whatever is no longer as it was, to tell a program's
tampering from a fault of ours. So ours must be undone by then.
"""

from typing import Final

_originals: Final[dict[tuple[object, str], object]] = {}


def patch(owner: object, name: str, value: object) -> None:
    _originals.setdefault((owner, name), getattr(owner, name))
    setattr(owner, name, value)


def undo() -> None:
    while _originals:
        (owner, name), value = _originals.popitem()
        setattr(owner, name, value)
