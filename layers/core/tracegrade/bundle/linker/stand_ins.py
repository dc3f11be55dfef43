"""What `import tracegrade` gives a reference in the sandbox, where specs observe nothing."""

from collections.abc import Callable
from typing import Any

import tracegrade.keys as keys  # noqa: F401
import tracegrade.nodes as nodes  # noqa: F401

ANY = None


class Assignment:
    def __init__(self, *, reference: object, **others: object) -> None:
        self.reference = reference


def efficient(*arguments: object, **options: object) -> Callable[[Any], Any]:
    return lambda function: function


def observe(*arguments: object, **options: object) -> None:
    pass


def choice(name: str) -> bool:
    return False


inefficient = efficient
observe_call = cover_call = cover_loop = observe
