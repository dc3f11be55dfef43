"""How the versions of CPython that tracegrade supports differ. No other module asks which runs.

A difference that needs no test of the version is not listed: the cost table, the sandbox's lists
of modules and the rewriters simply name what any version has.
"""

import sys
from typing import Final, NamedTuple

_RUNNING: Final = sys.version_info[:2]

NAME: Final = "Python {}.{}".format(*_RUNNING)
BUILD: Final = sys.version
"""Differs between any two interpreters that might count work, or pickle code, differently."""


class Feature(NamedTuple):
    """True if this interpreter has it."""

    since: tuple[int, int]

    def __bool__(self) -> bool:
        return self.since <= _RUNNING

    @property
    def first_in(self) -> str:
        return "Python {}.{}".format(*self.since)


NESTED_FSTRINGS: Final = Feature((3, 12))
"""A field of an f-string can hold the string's own quotes, and backslashes."""

TYPE_PARAMETERS: Final = Feature((3, 12))
"""`def f[T](x: T)` and `type Pair = ...`."""

LOCALS_ARE_COPIES: Final = Feature((3, 13))
"""In a function, `locals()` is a fresh dict, and a frame's `f_locals` is a view."""

ONE_CALL_CLEARS_CACHES: Final = Feature((3, 13))
"""`sys._clear_internal_caches` has replaced `sys._clear_type_cache`."""

EXCEPT_WITHOUT_BRACKETS: Final = Feature((3, 14))
"""`except A, B:` catches both. So Python 2's `except A, e:` parses, and fails only if reached."""

TEMPLATE_STRINGS: Final = Feature((3, 14))
"""`t"{x}"`."""

LAZY_ANNOTATIONS: Final = Feature((3, 14))
"""A function has an `__annotate__`, which computes its annotations when it is called."""
