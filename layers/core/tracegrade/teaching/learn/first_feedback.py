"""The paragraph that a learnt strategy starts with: what it does, what that costs, what to try.

Every later program of the strategy is shown it, so it says only what nearly all of the group share.
"""

from typing import Final, NamedTuple

from tracegrade.bundle.prepared import Exercise
from tracegrade.growth import orders
from tracegrade.teaching.inbox import Group
from tracegrade.teaching.inbox.descriptions import HIDDEN_LOOP, NEARLY_ALL, Outline, describe


class _Hint(NamedTuple):
    signs: str
    """As in an Idea."""
    text: str
    """At most two sentences. What the signs do not show is put as a question."""
    needs: tuple[str, ...] = ()
    """The calls that it points to, by any part of their names."""


_BY_HAND: Final = (
    "reference n log n, cause nested loops|cause extreme, "
    "removing|swapping|inserting|list.remove repeatedly, "
    "swapping|inserting|idiom picking|max repeatedly|min repeatedly"
)
_PASS_EACH: Final = "Putting items in their places one at a time takes a pass for each of them."

# The first that holds is given. A loop comes before the lines in it: mending those is not enough.
# fmt: off
_HINTS: Final = (
    _Hint("cause repeated calls", "How could a call find out that its answer is known already?"),
    _Hint("cause leaky memo", "Calls with the same arguments still do their work again. "
          "Does every call look for a stored answer first, and store its own before it returns?"),
    _Hint("cause every combination", "The possibilities that it tries multiply as the input grows. "
          "Do different choices lead to the same situation, which you could deal with just once?"),
    _Hint(_BY_HAND, f"{_PASS_EACH} What does Python offer that orders them in far fewer steps?",
          ("sorted", "sort")),
    _Hint(_BY_HAND, f"{_PASS_EACH} If two halves of the list were each in order already, how few "
          "steps would it take to combine them?"),
    _Hint("cause nested loops|cause many passes, idiom table|idiom memo", "You keep earlier "
          "results, but each new one still takes a loop. Which rounds of that loop can matter?"),
    _Hint("cause nested loops|cause many passes", "The inner loop is started again and again. "
          "What could you keep from one pass, so that the next has less to do?"),
    _Hint("cause membership|cause searching, !slicing", "Each search reads the items one by one. "
          "What kind of container could tell you in one step whether it holds an item?",
          ("set", "dict")),
    _Hint("cause counting", "Each count reads all of the items again. "
          "Could one pass count everything that you are going to ask about?"),
    _Hint("cause membership|cause searching", "Each search starts afresh. "
          "What could you remember, so that there is less to search for?"),
    _Hint("cause extreme", "Each `min` or `max` reads all of its items again. "
          "Could you find that value just once, or keep it up to date as the items change?"),
    _Hint("cause summing", "Each sum reads all of its items again. "
          "Could you get the new sum from the one before?"),
    _Hint("cause resorting", "Each sort goes through all of its items again. "
          "Do they have to be put in order more than once?"),
    _Hint("cause removing|cause shifting", "A change at the front or in the middle moves all the "
          "items after it. Could you leave them where they are, and keep track of positions?"),
    _Hint("cause slicing", "A slice is a copy, so a long one takes many steps. "
          "Could you work with positions instead, or do with fewer or shorter slices?"),
    _Hint("cause concatenating|cause adding lists|cause rebuilding", "The same items are copied "
          "again and again. Could you keep what you have, and change only what is new?"),
    _Hint("cause sorting|cause ordering", "Keeping items in order costs more for each item as "
          "their number grows. What do you use the order for, and could you find that without it?"),
    _Hint("cause big numbers", "Arithmetic slows down as numbers get longer. "
          "Can you reach the answer without building such long ones?"),
    _Hint(HIDDEN_LOOP, "A line that looks like one step hides a loop, and it runs many times. "
          "Could its result follow from an earlier one, or from something that you prepare once?"),
    _Hint("cause long loop|cause many calls",
          "Could it skip some of its steps, stop sooner, or deal with many values in one step?"),
)
# fmt: on
_ANY_HINT: Final = "Look for work that it repeats. What could you work out just once, and keep?"
_MEMORY_HINT: Final = "How much of what it holds do you still need at each step?"
_WORDS: Final = {
    order.growth_class: order.words
    for order in vars(orders).values()
    if isinstance(order, orders.Order)
} | {"n^3": "grows at least like n^3 (twice the n, eight times the work)"}


def first_feedback(group: Group, bundle: Exercise) -> str:
    """Two to four sentences for a first-year student."""
    outline = Outline(group.programs)
    opening = f"Your program {describe(outline, NEARLY_ALL) or 'gives the right answers'}."
    growth = outline.agreed(lambda program: program.growth_class, NEARLY_ALL)
    if group.verdict == "unknown":
        return f"{opening} {_no_verdict(bundle)}"
    if group.verdict == "efficient":
        memory = " It needs more memory than the reference solution, though. " + _MEMORY_HINT
        return f"{opening} {_fast(growth)}{memory if _holds(outline, 'more memory') else ''}"
    if _holds(outline, "more work"):
        return f"{opening} {_slow(growth)} {_hint(outline, bundle)}"
    if _holds(outline, "more memory"):
        return f"{opening} Its memory grows faster than the reference solution's. {_MEMORY_HINT}"
    return (
        f"{opening} On large inputs, it needs more work or more memory than the reference "
        "solution. What does it work out, or keep, that it could do without?"
    )


def _holds(outline: Outline, signs: str) -> bool:
    return outline.share(signs) > NEARLY_ALL


def _no_verdict(bundle: Exercise) -> str:
    if bundle.worst_cases:
        return "The measurements do not settle whether that is fast enough on large inputs."
    return "This exercise does not measure how its work grows on large inputs."


def _fast(growth: str | None) -> str:
    if growth:
        return f"For an input of size n, its work {_WORDS[growth]}, which is fast enough here."
    return "That is fast enough here, even on large inputs."


def _slow(growth: str | None) -> str:
    if growth:
        words = _WORDS[growth]
        return f"For an input of size n, its work {words}, and this problem can be done with less."
    return "On large inputs, that takes more work than this problem needs."


def _hint(outline: Outline, bundle: Exercise) -> str:
    banned = {part for name in bundle.forbidden for part in name.split(".")}
    allowed = (hint for hint in _HINTS if banned.isdisjoint(hint.needs))
    return next((hint.text for hint in allowed if _holds(outline, hint.signs)), _ANY_HINT)
