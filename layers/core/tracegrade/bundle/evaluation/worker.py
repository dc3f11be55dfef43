"""The process in which a bundle's own code runs.

Students' programs run with a fixed hash seed, so specs must too, or sets would iterate in another
order; only a new process can have one. It also keeps one bundle's modules from the next, and lets
code that never ends be stopped. This is not a sandbox: a bundle is trusted.

It starts in a copy of the bundle, reads a pickled `(files, seconds)`, and writes a pickled
Evaluation or BundleError.
"""

import os
import pickle
import sys
import threading
import time
import traceback
from contextlib import suppress
from typing import BinaryIO, Final, NoReturn

import cloudpickle  # type: ignore[import-untyped]

import tracegrade
from tracegrade import debugging
from tracegrade.authoring.spec_runs import relative_path
from tracegrade.bundle.definition import Definition, Evaluation, print_aside
from tracegrade.bundle.evaluation.blaming import deepest_place
from tracegrade.bundle.evaluation.evaluating import evaluate
from tracegrade.bundle.evaluation.outside import OutsideWatch
from tracegrade.bundle.files import ASSIGNMENT, GIVEN
from tracegrade.model.exceptions import BundleError

MAX_MEMORY_BYTES: Final = 2 << 30
# Waiting, as opposed to computing, is limited more loosely, so that a busy machine fails nothing.
WAITING_FACTOR: Final = 4

_LANGUAGE: Final = (
    *("Assignment", "efficient", "inefficient", "keys", "nodes"),
    *("observe", "observe_call", "cover_call", "cover_loop", "choice", "ANY"),
)

_replying = threading.Lock()


def main() -> NoReturn:
    files, seconds = pickle.load(sys.stdin.buffer)
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    sys.dont_write_bytecode = True
    # These come last, so that a spec file named bisect.py does not hide the library's.
    sys.path[:] = [os.getcwd(), *sys.path, *map(os.path.abspath, ("specs", GIVEN))]
    # `from tracegrade import *` would otherwise import the whole grader, at every load.
    vars(tracegrade)["__all__"] = list(_LANGUAGE)
    _limit_memory()
    threading.Thread(target=_watch, args=(channel, seconds), daemon=True).start()
    outside = OutsideWatch(files)
    try:
        definition = evaluate(files)
        reply = _portable(Evaluation(definition, outside.first_use))
    except BundleError as error:
        debugging.show_traceback("the bundle's code failed")
        reply = pickle.dumps(BundleError(error.problem, error.file, error.line))
    _reply(channel, reply)


def _portable(evaluation: Evaluation) -> bytes:
    """Pickle it with copies of its functions, as the grader cannot import their modules."""
    for name, module in list(sys.modules.items()):
        if relative_path(getattr(module, "__file__", None) or ""):
            vars(module).setdefault("print", print_aside)
            del sys.modules[name]
    try:
        return bytes(cloudpickle.dumps(evaluation))
    except (pickle.PicklingError, TypeError, ValueError) as error:
        raise BundleError(
            f"A key, equal or compare function uses something that cannot be copied ({error}). "
            "Make it depend only on its arguments and on plain data.",
            *_unportable_place(evaluation.definition),
        ) from error


def _unportable_place(definition: Definition) -> tuple[str, int]:
    for place in (p for spec in definition.specs for each in spec.patterns for p in each.locations):
        try:
            cloudpickle.dumps(place)
        except (pickle.PicklingError, TypeError, ValueError):
            return place.file, place.line
    code = getattr(definition.judge.compare or definition.judge.check, "__code__", None)
    return (relative_path(code.co_filename), code.co_firstlineno) if code else (ASSIGNMENT, 0)


def _limit_memory() -> None:
    with suppress(ImportError, ValueError, OSError):  # Not every system has or grants this limit.
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (MAX_MEMORY_BYTES, MAX_MEMORY_BYTES))


def _watch(channel: BinaryIO, seconds: float) -> NoReturn:
    """Report the line that is running when time is up. No `except:` can swallow this."""
    computing, waiting = time.process_time() + seconds, time.monotonic() + seconds * WAITING_FACTOR
    while time.process_time() < computing and time.monotonic() < waiting:
        time.sleep(0.05)
    frame = sys._current_frames()[threading.main_thread().ident or 0]
    place = deepest_place(reversed(list(traceback.walk_stack(frame)))) or (ASSIGNMENT, 0)
    problem = (
        f"This was still running after {seconds:g} seconds. "
        "Check that its loops end, or use smaller tests and inputs."
    )
    _reply(channel, pickle.dumps(BundleError(problem, *place)))


def _reply(channel: BinaryIO, reply: bytes) -> NoReturn:
    with _replying:
        channel.write(reply)
        channel.flush()
        with suppress(OSError, ValueError):
            sys.stderr.flush()
        os._exit(0)  # Threads and exit handlers that the bundle left must not keep us.
