"""The warm parent: imports everything once, then forks a fresh child for each request.

It hands each child's pipes to the host and never reads from them, so no program, input or answer
is ever in the memory that the next child inherits. Only one child is alive at a time.
"""

import gc
import os
import signal
import site
import struct
import sys
from _socket import SCM_RIGHTS, SOL_SOCKET, socket
from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import SourceFileLoader
from os import dup2, fork, kill, pipe, wait4
from types import ModuleType

from tracegrade.sandbox import channel
from tracegrade.sandbox.channel import LAYERS
from tracegrade.sandbox.confinement import (
    audit,
    hiding,
    native,
    probing,
    resource_limits,
    tampering,
)
from tracegrade.sandbox.warm import child

# What programs import most. Each addition slows every fork, and the rest can still be imported.
_PRELOADED = (
    "bisect collections copy functools heapq itertools math operator random re string time typing"
)
# Beyond the child's limit on open files, so the program cannot put a pipe of its own in its place.
_REPLIES = resource_limits.OPEN_FILES + 16

Step = Callable[[], None]


def main() -> None:
    user, entry_name, cpu_seconds, memory_bytes, *wanted = sys.argv[1:]
    control = socket(fileno=os.dup(0))
    null = os.open(os.devnull, os.O_RDWR)
    _become_neutral()
    _warm_up()
    entry = _load(entry_name)
    sys.stderr = sys.__stderr__  # Warming up may have replaced it.
    resource_limits.limit_parent()
    steps: list[Step] = [partial(resource_limits.limit_child, int(cpu_seconds), int(memory_bytes))]
    if user:  # Before the layers: they forbid it, and it would undo `die_with_parent`.
        steps.append(_prepare_user(user))
    active = _prepare_layers(wanted, steps)
    # Up to here, an error reaches the host through standard error.
    for standard in (0, 1, 2):
        dup2(null, standard)
    os.close(null)
    tampering.remember()
    # A collection in a child would otherwise touch, and so copy, every page of the parent.
    gc.freeze()
    gc.enable()
    _offer_children(control, entry, steps, sum(1 << LAYERS.index(name) for name in active))


def _become_neutral() -> None:
    """Looks like `python submission.py`, on no machine in particular."""
    os.environ.clear()
    # Blocked and ignored signals are inherited from whatever started the host.
    signal.pthread_sigmask(signal.SIG_SETMASK, ())
    for number in (signal.SIGCHLD, signal.SIGXCPU):
        signal.signal(number, signal.SIG_DFL)
    sys.argv[:] = sys.orig_argv[:] = ["submission.py"]
    sys.modules["__main__"] = ModuleType("__main__")
    site.setquit()
    site.setcopyright()
    site.sethelper()


def _warm_up() -> None:
    """Does once what each child would otherwise do."""
    # There is one thread and the session seeds `random`, so no module has work to do after a fork.
    vars(os)["register_at_fork"] = lambda **handlers: None
    for name in _PRELOADED.split():
        import_module(name)
    compile("", "", "exec")  # The first call builds the classes of `ast`.


def _load(name: str) -> child.Entry:
    where, _, function = name.rpartition(":")
    if where.endswith(".py"):
        module = sys.modules["tracegrade.entry"] = ModuleType("tracegrade.entry")
        module.__file__ = where
        SourceFileLoader(module.__name__, where).exec_module(module)
    else:
        module = import_module(where)
    if hasattr(module, "warm_up"):
        module.warm_up()
    entry: child.Entry = getattr(module, function)
    return entry


def _prepare_user(ids: str) -> Step:
    from tracegrade.sandbox.confinement import privileges  # Only for Linux.

    user, group = map(int, ids.split(":"))
    return privileges.prepare(user, group)


def _prepare_layers(wanted: Sequence[str], steps: list[Step]) -> list[str]:
    """Returns the layers that this machine grants, and adds what is left for each child to do."""
    active = _prepare_kernel_layers(wanted, steps)
    sys.dont_write_bytecode = True
    if "audit" in wanted:
        native.disarm()
        hiding.hide()
        active.append("audit")
        steps.append(audit.install)
    return active


def _prepare_kernel_layers(wanted: Sequence[str], steps: list[Step]) -> list[str]:
    if sys.platform != "linux":
        return []
    try:
        from tracegrade.sandbox.confinement import kernel, landlock, seccomp
    except (ImportError, OSError):  # Python can be built without ctypes, or statically.
        return []
    active = []
    if "seccomp" in wanted and probing.works(seccomp.trial):
        active.append("seccomp")
        steps += [kernel.die_with_parent, seccomp.prepare()]
    if "landlock" in wanted and probing.works(landlock.trial):
        active.append("landlock")
        landlock.restrict()
    return active


def _offer_children(control: socket, entry: child.Entry, steps: list[Step], layers: int) -> None:
    exit_code, cpu_seconds = 0, 0.0
    while True:
        child_requests, requests = pipe()
        replies, child_replies = pipe()
        pid = fork()
        if pid == 0:
            dup2(child_replies, _REPLIES)
            for descriptor in (control.detach(), requests, replies, child_replies):
                os.close(descriptor)
            child.live(entry, steps, child_requests, _REPLIES)
        try:
            os.close(child_requests)
            os.close(child_replies)
            control.sendmsg(
                [channel.OFFER.pack(pid, exit_code, cpu_seconds, layers)],
                [(SOL_SOCKET, SCM_RIGHTS, struct.pack("ii", requests, replies))],
            )
            os.close(requests)
            os.close(replies)
            if control.recv(1) != channel.RELEASE:
                return
        except ConnectionError:
            return
        finally:
            # A child that has already died keeps its own exit code.
            kill(pid, signal.SIGKILL)
            _, status, usage = wait4(pid, 0)
        exit_code, cpu_seconds = os.waitstatus_to_exitcode(status), usage.ru_utime + usage.ru_stime
