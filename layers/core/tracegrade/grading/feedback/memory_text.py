"""What a student reads about memory. It says what is held and where, but not how to do without."""

from typing import Final

from tracegrade.growth.memory import Footprint
from tracegrade.model.protocol import Holding
from tracegrade.model.result import Memory
from tracegrade.model.showing import shorten
from tracegrade.submission import Submission

TOO_MUCH_MEMORY: Final = "Your answers are correct, but there is a way that needs less memory."

_MAX_LINES: Final = 3
_WHAT_TO_TRY: Final = {
    "variable": "Ask yourself how many of those items you still need at each step.",
    "temporary": "Ask yourself whether you need all of those items at the same time.",
    "cache": "Ask yourself how many of those answers you still need at each step.",
    "recursion": "Python keeps every call in memory until that call returns.",
}


def describe_memory(footprint: Footprint) -> Memory:
    lines = [*dict.fromkeys(holding.line for holding in footprint.holdings if holding.line)]
    return Memory(
        memory_class=footprint.order.growth_class,
        reference_class=footprint.reference_order.growth_class,
        worse=footprint.worse,
        lines=tuple(lines[:_MAX_LINES]),
    )


def memory_advice(footprint: Footprint, submission: Submission) -> str:
    """For memory that is worse than the reference's."""
    ours, theirs = footprint.order.growth_class, footprint.reference_order.growth_class
    grows = "grows exponentially" if ours == "exponential" else f"grows like {ours}"
    theirs = "stays the same" if theirs == "1" else f"grows only like {theirs}"
    first, *others = footprint.holdings
    # A memo and the recursion that fills it are two things to mend.
    told = [first, *[it for it in others if _is_recursion(it) != _is_recursion(first)][:1]]
    facts = ", and ".join(_fact(holding, submission) for holding in told)
    return (
        f"As the input size n grows, the extra memory that your program needs {grows}, while the "
        f"reference solution's {theirs}. At n = {footprint.size:,}, {facts}. "
        + " ".join(_WHAT_TO_TRY[holding.kind] for holding in told)
    )


def _is_recursion(holding: Holding) -> bool:
    return holding.kind == "recursion"


def _fact(holding: Holding, submission: Submission) -> str:
    where = submission.where(holding.line) if holding.line else ""
    name = f"`{shorten(holding.name)}`" + (f" on {where}" if where else "")
    if holding.kind == "recursion":
        return f"{name} goes {holding.items + 1:,} calls deep"
    if holding.kind == "cache":
        return f"the cache of {name} holds {holding.items:,} answers"
    if holding.name:
        return f"{name} holds {holding.items:,} items"
    return f"{where or 'your program'} builds a value of {holding.items:,} items"
