"""The audit hook: refuses an operation before it starts, in words that a student can be shown."""

from collections.abc import Callable
from sys import _getframe, addaudithook
from typing import Any, NoReturn

from tracegrade.model.exceptions import Blocked
from tracegrade.sandbox.confinement.library import WRITING, in_library

# These try files that they can do without, and expect an OSError.
_OPTIONAL_READERS = (
    "<frozen importlib._bootstrap_external>",
    "<frozen zipimport>",
    "/tokenize.py",  # for the lines of a traceback
    "/pdb.py",  # for doctest
)

# By event, or by the part of its name before the first dot. Most of `os` is in `native`.
_REFUSED = {
    "socket": "use the network",
    "subprocess": "start another program",
    "os.fork": "start another program",
    "os.kill": "signal another program",
    "sys.remote_exec": "signal another program",
    "fcntl": "control a file",
    "ctypes": "call native code",
    "resource.setrlimit": "change its limits",
    "resource.prlimit": "change its limits",
    "gc": "inspect the grader",
    "sys.addaudithook": "inspect the grader",
    "sys.settrace": "use a debugger or profiler",
    "sys.setprofile": "use a debugger or profiler",
    "sys.monitoring.register_callback": "use a debugger or profiler",
}


def install() -> None:
    """There is no way to remove the hook again."""
    addaudithook(_hook)


def _hook(event: str, arguments: tuple[Any, ...]) -> None:
    # Runs for each `id()` and `exec`, so the usual case comes first.
    if event in _HARMLESS:
        return
    if check := _CHECKS.get(event):
        check(*arguments)
    elif phrase := _REFUSED.get(event) or _REFUSED.get(event.partition(".")[0]):
        raise Blocked(phrase)


def _check_open(path: object, mode: object, flags: int) -> None:
    writing = flags & WRITING or mode not in (None, "r", "rb")
    if writing or not in_library(path):
        _refuse("open a file")


def _check_listing(path: object) -> None:
    if not in_library(path):
        _refuse("list a folder")


def _refuse(phrase: str) -> NoReturn:
    caller = _getframe(2).f_back  # Past the check and the hook.
    if caller and caller.f_code.co_filename.endswith(_OPTIONAL_READERS):
        raise PermissionError(f"a submission may not {phrase}")
    raise Blocked(phrase)


_HARMLESS = frozenset(
    {"builtins.id", "compile", "exec", "object.__getattr__", "sys._getframe", "code.__new__"}
)
_CHECKS: dict[str, Callable[..., None]] = {
    "open": _check_open,
    "os.listdir": _check_listing,
    "os.scandir": _check_listing,
}
