"""Runs each request in a fresh, confined process. docs/security.md has the threat model."""

import atexit
import os
import sys
import threading
import weakref
from collections.abc import Callable, Collection
from typing import TYPE_CHECKING, Final, Self, TypeVar

from tracegrade.model.exceptions import RunnerError
from tracegrade.sandbox.channel import LAYERS
from tracegrade.sandbox.host.connection import Connection, ParentLost

if TYPE_CHECKING:
    from tracegrade.model.protocol import Transcript

CPU_SECONDS: Final = 10
"""A backstop. The session's work budget, which is the same on every machine, comes first."""

MEMORY_BYTES: Final = 512 * 2**20
"""Address space, the interpreter's own included."""

_T = TypeVar("_T")


class Sandbox:
    """A Runner on this machine. It runs one request at a time: threads that share it take turns.

    `entry` and `layers` are for tests and benchmarks. `entry` is `module:function` or
    `path/to/file.py:function`, called in the child as `function(request, send)`. Its module is
    imported, and its `warm_up()` called, before confinement; afterwards only the standard library
    can be imported. `layers` names those to use where the machine grants them.
    """

    def __init__(
        self,
        *,
        cpu_seconds: int = CPU_SECONDS,
        memory_bytes: int = MEMORY_BYTES,
        entry: str = "tracegrade.guest.session:serve",
        layers: Collection[str] = LAYERS,
    ) -> None:
        if not set(layers) <= set(LAYERS):
            raise ValueError(f"layers must be among {LAYERS}, not {layers!r}")
        if not all(isinstance(limit, int) and limit > 0 for limit in (cpu_seconds, memory_bytes)):
            raise ValueError("cpu_seconds and memory_bytes must be positive whole numbers")
        where, _, function = entry.rpartition(":")
        if where.endswith(".py"):
            entry = f"{os.path.abspath(where)}:{function}"
        self._arguments = (entry, str(cpu_seconds), str(memory_bytes), *layers)
        self._limits = (cpu_seconds, memory_bytes)
        self._lock = threading.Lock()
        self._connection: Connection | None = None
        _sandboxes.add(self)

    def start(self) -> None:
        """Begins to warm up and returns at once. Optional: `run` starts what it needs."""
        self._use(lambda connection: None)

    def run(self, request: bytes) -> "Transcript":
        """Raises RunnerError when the sandbox or the session fails, as opposed to the program."""
        # Not at the top, so that a command can start its sandbox before it imports much.
        from tracegrade.sandbox.host.exchange import exchange, may_have_been_killed

        def once() -> "Transcript":
            return self._use(lambda connection: exchange(connection, request, *self._limits))

        transcript = once()
        # A run has no effects, and a program that ends its own process will do so again.
        return once() if may_have_been_killed(transcript) else transcript

    def active_layers(self) -> tuple[str, ...]:
        """The layers that were asked for and that probing found to work."""
        return self._use(lambda connection: connection.offer().layers)

    def close(self) -> None:
        """Ends the sandbox's processes. A later `run` starts new ones."""
        with self._lock:
            self._stop()

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __del__(self) -> None:
        if getattr(self, "_connection", None):
            self._stop()

    def _use(self, action: Callable[[Connection], _T]) -> _T:
        if unsupported := unsupported_reason():
            raise RunnerError(unsupported)
        with self._lock:
            # A run has no effects, so one that lost its parent can safely be made again.
            for _ in range(2):
                try:
                    self._connection = self._connection or Connection((_user, *self._arguments))
                    return action(self._connection)
                except ParentLost as lost:
                    reason = self._stop() or str(lost)
                except BaseException:
                    # After Ctrl-C, say, the child may still be running.
                    self._stop()
                    raise
        raise RunnerError(f"The sandbox could not be kept running: {reason}")

    def _stop(self) -> str:
        connection, self._connection = self._connection, None
        return connection.stop() if connection else ""

    def _forget(self) -> None:
        self._lock = threading.Lock()
        connection, self._connection = self._connection, None
        if connection:
            connection.abandon()


def unsupported_reason() -> str:
    """Why no sandbox can run on this system and what to do instead, or nothing if one can."""
    if sys.platform == "win32":
        return (
            "tracegrade cannot confine programs on Windows. Use WSL: run `wsl --install`, "
            "then install tracegrade there."
        )
    return ""


def default_sandbox() -> Sandbox:
    """This process's own sandbox, which starts when first used and is closed at exit."""
    return _default


def run_children_as(ids: tuple[int, int] | None) -> None:
    """From now on, the children of all of this process's sandboxes have this user and group.

    It is one setting, so that no way of running a program can miss it. It needs root and Linux.
    Where a child cannot give up all of root's privileges, `run` raises RunnerError.
    """
    global _user
    _user = "{}:{}".format(*ids) if ids else ""
    for sandbox in list(_sandboxes):
        sandbox.close()


def _forget_all() -> None:
    """After a fork, the warm parents belong to the original process."""
    for sandbox in _sandboxes:
        sandbox._forget()


def _stop_all() -> None:
    # Without the lock, which a daemon thread may hold for as long as its program runs.
    for sandbox in list(_sandboxes):
        sandbox._stop()


_user = ""
_sandboxes: weakref.WeakSet[Sandbox] = weakref.WeakSet()
_default = Sandbox()
atexit.register(_stop_all)
if sys.platform != "win32":
    os.register_at_fork(after_in_child=_forget_all)
