"""Running a piece of the program under a budget, and naming whatever stopped it."""

import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from types import FrameType
from typing import Any, Final, NamedTuple

from tracegrade.guest.hooks.meter import Meter
from tracegrade.guest.program import opening, surroundings
from tracegrade.guest.rewriting.sites import DRIVER, FILE
from tracegrade.model.exceptions import Blocked
from tracegrade.model.objects import bases_of, type_name
from tracegrade.model.protocol import Failure

_MAX_DETAIL: Final = 300
_FUEL_FOR_A_MESSAGE: Final = 10_000
# An endless loop that printed this much is better described by its printing.
_MUCH_PRINTING: Final = 50_000
_FRAMES_IN_A_CYCLE: Final = 200
_MAX_BASES: Final = 20
_STANDARD: Final = sys.stdlib_module_names
_EXITING_LIBRARIES: Final = ("unittest", "argparse")


class Run(NamedTuple):
    value: Any
    failure: Failure | None
    printed: str
    fuel: int
    """How much was used."""
    raised: tuple[str, ...] = ()
    """The names of the exception's class and of its bases."""


def run_guarded(
    meter: Meter, fuel: int, action: Callable[[], object], seconds: int = surroundings.CALL_SECONDS
) -> Run:
    meter.begin(fuel)
    value = failure = None
    raised: tuple[str, ...] = ()
    try:
        try:
            surroundings.enter(meter, seconds)
            value = action()
        except BaseException as error:
            failure = meter.stopped or _describe(error, meter)
            failure = replace(failure, driver_line=_driver_line(error))
            raised = tuple(map(_name, bases_of(type(error))[:_MAX_BASES]))
    finally:
        count, printed = surroundings.leave()
    failure = failure or meter.stopped
    if failure and failure.kind == "budget" and count > _MUCH_PRINTING:
        failure = replace(failure, kind="printing")
    return Run(
        None if failure else value, failure, printed, fuel - max(min(meter.fuel, fuel), 0), raised
    )


def _describe(error: BaseException, meter: Meter) -> Failure:
    lines = _lines(error)
    line, kind = lines[-1] if lines else 0, type(error)
    if kind is RecursionError:
        # The limit is met anywhere. The call that recurses is the one that fills the stack.
        return Failure("recursion", max(lines or [0], key=lines.count))
    if kind is MemoryError:
        return Failure("memory", line)
    if issubclass(kind, SystemExit):
        return Failure("exit", line, _exiting_library(error))
    if kind is opening.Refusal:
        return Failure("blocked", line, "open a file")
    meter.fuel = max(meter.fuel, _FUEL_FOR_A_MESSAGE)
    try:
        detail = "".join([str(error)])[:_MAX_DETAIL]  # Never a subclass of str.
        missing = _missing_module(error)
    except BaseException:  # The program's own exceptions write their own messages.
        detail, missing = "", None
    if kind is ImportError:  # It ends with the module's path, which differs between machines.
        detail = detail.partition(" (")[0]
    if kind is Blocked:
        return Failure("blocked", line, detail)
    if type(missing) is str:
        return Failure("package", line, missing[:_MAX_DETAIL])
    return Failure("exception", line, _name(kind), detail)


def _name(kind: type) -> str:
    return "".join([type_name(kind)])[:_MAX_DETAIL]


def _exiting_library(error: BaseException) -> str:
    """The library that ended the program, if the student wrote no `exit()`."""
    libraries = [_library(frame) for frame, _ in _frames(error)]
    return libraries[-1] if libraries and libraries[-1] in _EXITING_LIBRARIES else ""


def _missing_module(error: BaseException) -> object:
    """By the name that the program uses: `turtle`, and not the `_tkinter` that it needs."""
    if type(error) not in (ImportError, ModuleNotFoundError):
        return None
    importing = (_library(f) for f, _ in _frames(error) if f.f_code.co_name == "<module>")
    named = getattr(error, "name", None) if type(error) is ModuleNotFoundError else None
    return next(filter(None, importing), named)


def _library(frame: FrameType) -> str:
    """The part of the standard library whose code a frame runs, or nothing."""
    module = dict.get(frame.f_globals, "__name__")
    package = module.partition(".")[0] if type(module) is str else ""
    return package if package in _STANDARD else ""


def _driver_line(error: BaseException) -> int:
    """Only if none of the program's code was running inside it."""
    found = 0
    for frame, line in _frames(error):
        if (file := frame.f_code.co_filename) in (DRIVER, FILE):
            found = line if file == DRIVER else 0
    return found


def _lines(error: BaseException) -> list[int]:
    """The program's lines in the traceback, innermost last."""
    lines = [line for frame, line in _frames(error) if frame.f_code.co_filename == FILE]
    return lines[-_FRAMES_IN_A_CYCLE:]


def _frames(error: BaseException) -> Iterator[tuple[FrameType, int]]:
    link = BaseException.__dict__["__traceback__"].__get__(error)
    while link:
        yield link.tb_frame, max(link.tb_lineno or 0, 0)
        link = link.tb_next
