"""What an instrumented program did: its locations, and one trace for each input."""

from typing import Final, Literal

from tracegrade.model.freezing import frozen
from tracegrade.model.values import Snapshot

Kind = Literal["value", "call", "loop"]


@frozen
class Location:
    """A place in a program that produces events.

    A `value` location holds the result of an expression, a variable just after it was bound, or a
    whole container just after it was changed. A `call` location holds `call_snapshot`s of library
    calls. A `loop` location holds None, once for each iteration.
    """

    kind: Kind
    line: int
    column: int = 0
    end_line: int = 0
    end_column: int = 0
    variable: str = ""
    """The variable that is bound or changed here, `return` for a returned value, or empty.

    For what a library key or mapped function does, it is that function, such as `dict.get()`.
    """
    scope: int = 0
    """Tells functions apart: equal for two locations in the same function."""
    loop: int = 0
    """Tells loops apart: equal for two locations with the same innermost loop, 0 outside any."""
    hides_loop: bool = False
    """For a call: its work grows with its arguments, so a full match must observe or cover it."""
    depth: int = 0
    """For a loop that is written as one: 1, and 1 more for each around it in the same function."""
    recursive: bool = False
    """For a loop: its iterations are the entries of a function that was seen to reach itself."""


@frozen
class Trace:
    """The events of one run. Event `i` is `(locations[i], values[i])`, as Recording indexes."""

    locations: tuple[int, ...]
    values: tuple[int, ...]
    complete: bool = True
    """False when the run outgrew the trace limit, so that these events are only its beginning."""


@frozen
class Recording:
    """One program's traces. Each distinct snapshot is stored once, in `values`."""

    locations: tuple[Location, ...] = ()
    values: tuple[Snapshot, ...] = ()
    traces: tuple[Trace, ...] = ()


NOT_RECORDED: Final = Recording()
