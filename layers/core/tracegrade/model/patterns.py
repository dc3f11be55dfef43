"""What a spec did under one assignment of its choices: the side that is embedded."""

from collections.abc import Callable
from typing import Any, Literal

from tracegrade.model.freezing import frozen
from tracegrade.model.values import Snapshot

Role = Literal["observe", "observe_call", "cover_call", "cover_loop"]


@frozen
class SpecLocation:
    """One `observe`, `observe_call`, `cover_call` or `cover_loop` statement."""

    role: Role
    file: str
    """Relative to the bundle."""
    line: int
    equal: Callable[[Any, Any], object] | None = None
    """Called as `equal(spec's, student's)` on thawed values; for a call, on argument tuples.

    A student's value can be anything, so an exception means "not equal".
    """
    key: Callable[[Any], object] | None = None
    """Applied to both thawed values first. An exception on the student's means "not equal"."""


@frozen(eq=False)
class Pattern:
    """A spec's traces on its inputs, for one assignment of its choices.

    An event is an index into `locations` and a snapshot: the observed value, a `call_snapshot`
    whose arguments may be WILDCARD or left off the end, or the bound of a `cover_loop`.
    """

    choices: tuple[tuple[str, bool], ...]
    locations: tuple[SpecLocation, ...]
    traces: tuple[tuple[tuple[int, Snapshot], ...], ...]
