"""From an exception in the teacher's code to a BundleError with its file and line."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from traceback import walk_tb
from types import FrameType
from typing import Final

import tracegrade
from tracegrade.authoring.spec_runs import relative_path
from tracegrade.authoring.validation import OptionError, did_you_mean
from tracegrade.bundle.option_lines import option_line
from tracegrade.model.exceptions import BundleError

_CORRECT_IT: Final = "Correct this line."


@contextmanager
def blaming(what: str, file: str, line: int, *, on: str = "") -> Iterator[None]:
    """Report an exception at the deepest line of the bundle that it passed, or else at `line`."""
    try:
        yield
    except BaseException as error:  # A teacher's `sys.exit()` is a mistake like any other.
        raise located(error, what, file, line, on=on) from error


def located(error: BaseException, what: str, file: str, line: int, *, on: str = "") -> BundleError:
    if isinstance(error, BundleError) and error.file:
        return error
    if isinstance(error, SyntaxError) and relative_path(error.filename or ""):
        return BundleError(
            f"This is not valid Python: {error.msg}. {_CORRECT_IT}",
            relative_path(error.filename or ""),
            error.lineno or 1,
        )
    file, line = deepest_place(walk_tb(error.__traceback__)) or (file, line)
    if isinstance(error, OptionError):
        line = option_line(Path(file).read_bytes(), error.option, error.index, near=line) or line
    if isinstance(error, BundleError):
        return BundleError(error.problem.removeprefix(f"{file}: "), file, line)
    detail = f": {error}" if str(error) else ""
    problem = f"{what} raised {type(error).__name__}{on}{detail.rstrip('.')}.{_fix(error)}"
    return BundleError(problem, file, line)


def deepest_place(frames: Iterable[tuple[FrameType, int]]) -> tuple[str, int] | None:
    """The last of these frames, outermost first, that is in the bundle."""
    places = [(relative_path(frame.f_code.co_filename), line) for frame, line in frames]
    return next((place for place in reversed(places) if place[0]), None)


def _fix(error: BaseException) -> str:
    exported = dir(tracegrade)
    if isinstance(error, NameError) and error.name in exported:
        return f" Add `from tracegrade import {error.name}`."
    if isinstance(error, ModuleNotFoundError):
        return " A bundle can import the standard library, tracegrade and its own files."
    if isinstance(error, ImportError) and error.name == "tracegrade":
        name = str(error).split("'")[1]
        return did_you_mean(name, exported) or f" It has {', '.join(exported)}."
    if isinstance(error, SystemExit):
        return " Remove the call to exit."
    if isinstance(error, RecursionError | MemoryError):
        return " Check that it stops, or use smaller arguments."
    if isinstance(error, EOFError):
        return " A bundle cannot read input."
    if isinstance(error, TypeError) and "positional argument" in str(error):
        return " Check the arguments, and give options by name, as in key=..."
    return f" {_CORRECT_IT}"
