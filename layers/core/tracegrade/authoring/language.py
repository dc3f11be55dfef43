"""The statements that specs are written in."""

import math
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from inspect import isasyncgenfunction, iscoroutinefunction, isgeneratorfunction
from types import FunctionType
from typing import Any, Final, TypeVar

from tracegrade.authoring.library_calls import library_name, receiver
from tracegrade.authoring.spec_runs import current_run
from tracegrade.authoring.validation import (
    OptionError,
    argument_tuples,
    did_you_mean,
    not_plain,
)
from tracegrade.model.exceptions import BundleError
from tracegrade.model.growth_classes import GROWTH_CLASSES
from tracegrade.model.showing import show_object
from tracegrade.model.values import TOO_LARGE, WILDCARD, Snapshot, call_snapshot, snapshot

SpecFunction = TypeVar("SpecFunction", bound=Callable[..., object])
Inputs = Iterable[tuple[Any, ...] | str]


class _Wildcard:
    """The type of ANY."""

    def __repr__(self) -> str:
        return "ANY"


ANY: Final[Any] = _Wildcard()
"""Matches every value: as an argument of a call, or as a part of an observed value."""


@dataclass(frozen=True)
class Declaration:
    """A decorated function, not yet run. `line` is its decorator's."""

    function: Callable[..., object]
    name: str
    efficient: bool
    feedback: str
    growth: str | None
    inputs: tuple[Snapshot, ...] | None
    unless: tuple[str, ...]
    file: str
    line: int


DECLARED: Final[list[Declaration]] = []
"""Every spec defined in this process. Each bundle is evaluated in a process of its own."""


def inefficient(
    feedback: str,
    *,
    growth: str | None = None,
    inputs: Inputs | None = None,
    unless: Iterable[str] = (),
) -> Callable[[SpecFunction], SpecFunction]:
    """Declare a slow strategy, named after the decorated function.

    A program matches when it computes the observed values in the same order, whatever else it does.

    Args:
        feedback: What the student reads.
        growth: The least that this strategy costs, such as `"n^2"`. A match is dropped as a
            coincidence when the program's work is measured to grow more slowly.
        inputs: Argument tuples to trace, in place of the assignment's.
        unless: Strategies that need other advice, yet include this one's steps. The match is
            dropped when one of them matches too.
    """
    if growth is not None and growth not in GROWTH_CLASSES:
        raise OptionError(
            f"growth={show_object(growth)} is not a growth class."
            f"{did_you_mean(str(growth).replace('**', '^'), GROWTH_CLASSES)} "
            f"The classes are {', '.join(map(repr, GROWTH_CLASSES))}.",
            "growth",
        )
    return _declare(False, feedback, growth, inputs, unless)


def efficient(
    feedback: str, *, inputs: Inputs | None = None, unless: Iterable[str] = ()
) -> Callable[[SpecFunction], SpecFunction]:
    """Declare a fast strategy, named after the decorated function.

    A program matches only when the spec also observes or covers each of its loops, and each of its
    library calls that hides one. Otherwise slow work could sit unseen beside the fast.

    Args:
        feedback: What the student reads.
        inputs: Argument tuples to trace, in place of the assignment's.
        unless: Strategies that need other advice, yet include this one's steps. The match is
            dropped when one of them matches too.
    """
    return _declare(True, feedback, None, inputs, unless)


def _declare(
    is_efficient: bool,
    feedback: str,
    growth: str | None,
    inputs: Inputs | None,
    unless: Iterable[str],
) -> Callable[[SpecFunction], SpecFunction]:
    word = "efficient" if is_efficient else "inefficient"
    if not isinstance(feedback, str) or not feedback.strip():
        raise BundleError(f'@{word} needs the text that students read. Write @{word}("...").')
    if isinstance(inputs, Iterable) and not isinstance(inputs, str | dict | set):
        inputs = [(call,) if isinstance(call, str) else call for call in inputs]  # A script's.
    frozen = None if inputs is None else argument_tuples(inputs, "inputs")
    if isinstance(unless, str) or not isinstance(unless, Iterable):
        raise OptionError('unless= takes a list of strategies, such as ["sorting"].', "unless")
    rivals = tuple(getattr(rival, "__name__", str(rival)) for rival in unless)
    caller = sys._getframe(2)
    file, line = caller.f_code.co_filename, caller.f_lineno

    def decorate(function: SpecFunction) -> SpecFunction:
        name = getattr(function, "__name__", "")
        lazy = (isgeneratorfunction, iscoroutinefunction, isasyncgenfunction)
        if isinstance(function, type) or not name.isidentifier() or any(f(function) for f in lazy):
            raise BundleError(f"Put @{word} on a plain `def`, with no `yield` and no `async`.")
        text = " ".join(feedback.split())
        DECLARED.append(
            Declaration(function, name, is_efficient, text, growth, frozen, rivals, file, line)
        )
        return function

    return decorate


def observe(
    value: object,
    *,
    equal: Callable[[Any, Any], object] | None = None,
    key: Callable[[Any], object] | None = None,
) -> None:
    """Require one place in the student's program to compute `value` at this point.

    Args:
        value: Copied now, so that changing it later alters nothing.
        equal: `equal(yours, students)` says whether two values are the same.
        key: Puts both values in a normal form first. See `tracegrade.keys`.
    """
    run = current_run("observe")
    if isinstance(value, Iterator | FunctionType):
        raise BundleError(
            f"observe got a {type(value).__name__}, which has no value to compare. "
            "Observe a list of its items, or each item, or use observe_call for a call."
        )
    run.record("observe", sys._getframe(1), _freeze(value), equal=equal, key=key)


def observe_call(
    function: Callable[..., object] | str,
    *args: object,
    equal: Callable[[Any, Any], object] | None = None,
) -> None:
    """Require the student's program to make a library call at this point.

    Args:
        function: `sorted`, `str.count`, a bound method such as `text.count`, a dotted name such as
            `"heapq.heappush"`, or an operator such as `"in"`. It is not called.
        args: Its positional arguments, a method's receiver first. `ANY`, and arguments that are
            left off the end, match every value.
        equal: `equal(yours, students)` compares the two tuples of arguments.
    """
    run = current_run("observe_call")
    run.record("observe_call", sys._getframe(1), _call(function, args), equal=equal)


def cover_call(function: Callable[..., object] | str, *args: object) -> None:
    """Allow, but do not require, one library call. Its arguments are as in `observe_call`."""
    current_run("cover_call").record("cover_call", sys._getframe(1), _call(function, args))


def cover_loop(max_iterations: float) -> None:
    """Allow, but do not require, one run of a loop with at most `max_iterations` iterations."""
    run = current_run("cover_loop")
    if type(max_iterations) not in (int, float) or not math.isfinite(max_iterations):
        raise BundleError(
            f"cover_loop takes a number of iterations, not {show_object(max_iterations)}. "
            "Write cover_loop(26) or cover_loop(len(xs))."
        )
    run.record("cover_loop", sys._getframe(1), max(math.floor(max_iterations), 0))


def choice(name: str) -> bool:
    """Either answer: a program matches if it does so under some assignment of the choices.

    A name has one value for a whole run of the spec, on all of its inputs.
    """
    run = current_run("choice")
    if not isinstance(name, str) or not name:
        raise BundleError(f'choice takes a name, such as choice("swap"), not {show_object(name)}.')
    return run.choices.setdefault(name, False)


def _call(function: object, args: tuple[object, ...]) -> Snapshot:
    name = library_name(function)
    arguments = [*map(_freeze, (*receiver(function), *args))]
    # A generator or a key function is recorded without its contents, so it cannot be compared.
    return call_snapshot(name, (WILDCARD if _is_hollow(a) else a for a in arguments))


def _is_hollow(value: Snapshot) -> bool:
    return type(value) is tuple and value[0] == "opaque" and len(value) == 2


def _freeze(value: object) -> Snapshot:
    frozen = snapshot(value)
    if frozen == TOO_LARGE:
        raise BundleError(f"This observes {not_plain(frozen)}. Observe a small part of it.")
    return _with_wildcards(frozen)


def _with_wildcards(value: Snapshot) -> Snapshot:
    if type(value) is not tuple:
        return value
    if value == ("opaque", _Wildcard.__name__):
        return WILDCARD
    return tuple([_with_wildcards(part) if type(part) is tuple else part for part in value])
