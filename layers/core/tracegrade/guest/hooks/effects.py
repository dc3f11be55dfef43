"""Whether an argument of `print` can change, through a value, what the program does later."""

from collections.abc import Sequence
from functools import partial
from types import FunctionType, MethodType
from typing import Any

from tracegrade.guest.costs.call_costs import CHANGING
from tracegrade.guest.hooks.callees import identify
from tracegrade.guest.rewriting.sites import FILE, Site
from tracegrade.model.objects import bases_of, members_of


def can_change_state(value: Any, sites: Sequence[Site]) -> bool:
    """An iterator can be used up, and a function can be called. Other values are only read."""
    kind = type(value)
    if kind is int or kind is str or kind is list or issubclass(kind, type):
        return False
    if not callable(value):
        return any("__next__" in members_of(base) for base in bases_of(kind))
    if kind is partial:
        return can_change_state(value.func, sites)
    if cost := identify(value)[0]:
        owner, _, name = cost[0].rpartition(".")
        # An iterator that `next` could use up is a value too, and is looked at by itself.
        is_harmless = cost[0] in ("operator.add", "next")
        is_a_queue = owner.startswith("queue.") and name == "get"
        return is_a_queue or (name in CHANGING and not is_harmless)
    function = value.__func__ if kind is MethodType else value
    if type(function) is not FunctionType or function.__code__.co_filename != FILE:
        return True
    line = function.__code__.co_firstlineno
    defined = [site for site in sites if site.line == line and site.is_function]
    return not (defined and all(site.inert for site in defined))
