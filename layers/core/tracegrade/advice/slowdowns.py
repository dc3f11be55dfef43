"""A diagnosis with its evidence, before it is put into words."""

from typing import Literal

from tracegrade.growth.orders import Order
from tracegrade.model.freezing import frozen


@frozen
class Count:
    """What a loop, a function or an operation did at the largest size."""

    kind: Literal["loop", "recursion", "function", "operation"]
    line: int
    call: str
    """An operation's name in the cost table, without its owner."""
    code: str
    """A loop's header, a function's name, or the operation. Empty if it cannot be quoted."""
    times: int
    work: int
    has_average: bool = False
    """It runs more often on a larger input. A few calls may be one large one and many tiny ones."""


@frozen
class Reading:
    """What the source and the counts say that a part is doing."""

    cause: str
    """As in `HotSpot.cause`."""
    remedy: str
    """A key of `remedies.REMEDIES`."""
    subject: str = ""
    """The student's code for what is read, copied or kept."""
    detail: str = ""
    """More of the student's code, if the remedy speaks of it."""

    @property
    def family(self) -> str:
        """The same for remedies that differ only in a caution, which follows a comma."""
        return self.remedy.partition(",")[0]


@frozen
class Outlook:
    """What would still outgrow the reference if one slowdown cost a step each time."""

    parts: tuple[Count, ...] = ()
    order: Order | None = None
    """Of the steepest of these."""
    is_sure: bool = True
    """False if something else may be too slow, and the counts do not settle it."""


@frozen
class Slowdown:
    line: int
    share: float
    size: int
    count: Count
    outer: Count | None
    """What makes it run again."""
    reading: Reading
    outlook: Outlook
    twins: tuple[int, ...] = ()
    """Other lines with the same remedy. The outlook is for mending them all."""
    all_will_do: bool = False
    """The remedies for all of the slowdowns together would reach the reference's class."""
    untried: int = 0
    """The line of a loop or a repeated scan in a branch that the input did not take."""
    because_of: int = 0
    """The line of an outer slowdown, which would remain if this one were mended."""
