"""Running a function on many items in forked worker processes.

The standard pools do not fit. They pickle the function, which closes over a bundle's lambdas; they
need an `if __name__` guard wherever they spawn; and one dead worker fails, or hangs, every item.
"""

import os
import signal
import sys
import time
from collections.abc import Callable, Generator, Iterable
from contextlib import closing, suppress
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, Final, Generic, NoReturn, TypeVar

from tracegrade import debugging
from tracegrade.model.exceptions import BundleError, RunnerError
from tracegrade.model.freezing import frozen
from tracegrade.sandbox.host.runner import default_sandbox

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

Item = TypeVar("Item")
Value = TypeVar("Value")

WINDOW: Final = 1000
"""How far workers may run ahead of a slow item. It bounds the values that wait for their turn."""
ATTEMPTS: Final = 2
GRACE_SECONDS: Final = 3
"""How long workers have to close their sandboxes. A killed worker's sandbox ends by itself."""


@frozen
class Fault:
    """We failed on `item`, every time that we tried."""

    item: object
    reason: str


def map_in_order(
    work: Callable[[Item], Value], items: Iterable[Item], jobs: int | None = None
) -> Generator[Value | Fault, None, None]:
    """`work(item)` for each item, in order, or a Fault where it raised or its worker died.

    `jobs` defaults to the number of processors. One job, or one item, needs no worker.
    A BundleError would meet every item alike, so it is raised at once.
    """
    jobs = jobs or _processors()
    rest = iter(items)
    head = list(islice(rest, 2))
    if jobs == 1 or len(head) < 2 or not hasattr(os, "fork"):
        outcomes = (_attempt(work, item) for item in chain(head, rest))
    else:
        outcomes = _Pool(work, jobs).run(chain(head, rest))
    with closing(outcomes):
        for outcome in outcomes:
            if isinstance(outcome, BundleError):
                raise outcome
            yield outcome


def _processors() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _give_a_processor(pid: int, others: Iterable[int], jobs: int) -> None:
    """Keeps a worker and its sandbox on one processor, if there is exactly one for each worker.

    They only ever wait for each other, and moving between processors costs them a twentieth.
    """
    if sys.platform != "linux" or jobs != _processors():
        return
    with suppress(OSError):
        taken = {processor for other in others for processor in os.sched_getaffinity(other)}
        if free := sorted(os.sched_getaffinity(0) - taken):
            # Not the first, on which every small batch on the machine would then land.
            os.sched_setaffinity(pid, {free[pid % len(free)]})


def _attempt(work: Callable[[Item], Value], item: Item) -> Value | Fault | BundleError:
    for _ in range(ATTEMPTS):
        try:
            return work(item)
        except BundleError as error:
            debugging.show_traceback(f"the bundle failed on {item}")
            return error
        except RunnerError as error:
            debugging.show_traceback(f"the runner failed on {item}")
            reason = str(error)
        except Exception as error:
            debugging.show_traceback(f"tracegrade failed on {item}")
            return Fault(item, f"{type(error).__name__}: {error}")
    return Fault(item, reason)


@frozen
class _Task(Generic[Item]):
    index: int
    item: Item
    attempt: int = 1


class _Pool(Generic[Item, Value]):
    """Each worker has one item at a time, so a death costs exactly that item's attempt."""

    def __init__(self, work: Callable[[Item], Value], jobs: int) -> None:
        self._work = work
        self._jobs = jobs
        self._pids: dict[Connection, int] = {}
        self._busy: dict[Connection, _Task[Item]] = {}
        self._done: dict[int, Value | Fault] = {}

    def run(self, items: Iterable[Item]) -> Generator[Value | Fault | BundleError, None, None]:
        tasks = (_Task(index, item) for index, item in enumerate(items))
        turn = 0
        try:
            while True:
                room = min(self._jobs - len(self._busy), WINDOW - len(self._done))
                for task in islice(tasks, max(room, 0)):
                    self._assign(task)
                if turn in self._done:
                    yield self._done.pop(turn)
                    turn += 1
                elif self._busy:
                    self._collect()
                else:
                    return
        finally:
            for pipe in self._busy:
                with suppress(ProcessLookupError):
                    os.kill(self._pids[pipe], signal.SIGTERM)
            self._retire(*self._pids)

    def _assign(self, task: _Task[Item]) -> None:
        pipe = next((pipe for pipe in self._pids if pipe not in self._busy), None) or self._fork()
        self._busy[pipe] = task
        with suppress(OSError):  # `_collect` will find that the worker is dead
            pipe.send((task.item,))

    def _collect(self) -> None:
        from multiprocessing.connection import wait

        ready = wait(list(self._busy))
        for pipe in [pipe for pipe in self._busy if pipe in ready]:
            task = self._busy[pipe]
            try:
                self._done[task.index] = pipe.recv()
                del self._busy[pipe]
            except (EOFError, OSError):
                del self._busy[pipe]
                self._retire(pipe)
                if task.attempt < ATTEMPTS:
                    self._assign(_Task(task.index, task.item, task.attempt + 1))
                else:
                    self._done[task.index] = Fault(task.item, "Its worker process died.")

    def _fork(self) -> "Connection":
        from multiprocessing.connection import Pipe

        # Held back, so that Ctrl-C cannot send a new worker off into its parent's code.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, (signal.SIGINT, signal.SIGTERM))
        try:
            ours, theirs = Pipe()
            pid = os.fork()
            if pid == 0:
                _serve(self._work, theirs, [ours, *self._pids], mask)
            theirs.close()
            _give_a_processor(pid, self._pids.values(), self._jobs)
            self._pids[ours] = pid
            return ours
        except OSError as error:
            raise RunnerError(f"No more workers can start ({error}). Use fewer jobs.") from error
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    def _retire(self, *pipes: "Connection") -> None:
        for pipe in pipes:
            # Closing alone is not enough, if another pool's workers have inherited this end.
            with suppress(OSError):
                pipe.send(())
            pipe.close()
        deadline = time.monotonic() + GRACE_SECONDS
        for pipe in pipes:
            _reap(self._pids.pop(pipe), deadline)


def _reap(pid: int, deadline: float) -> None:
    """Waits for a worker to end, and kills it at the deadline.

    SIGTERM can be missed: Python runs no handler for a signal that comes just before a blocking
    call until that call returns, and drops the exception that a handler raises in a finaliser.
    """
    with suppress(ChildProcessError, ProcessLookupError):
        while not os.waitpid(pid, os.WNOHANG)[0]:
            if time.monotonic() >= deadline:
                os.kill(pid, signal.SIGKILL)
            time.sleep(0.001)


def _serve(
    work: Callable[[Any], object],
    pipe: "Connection",
    inherited: "list[Connection]",
    mask: Iterable[int],
) -> NoReturn:
    """A worker's life. It ends silently, on an empty message, a signal or its parent's end."""
    try:
        for other in inherited:
            other.close()
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        while message := pipe.recv():
            pipe.send(_attempt(work, *message))
    except (EOFError, ConnectionError):
        pass
    except Exception:
        debugging.show_traceback("a worker failed")
    finally:
        try:
            default_sandbox().close()
        finally:
            os._exit(0)
