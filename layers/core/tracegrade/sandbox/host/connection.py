"""The host's connection to the warm parent: starting it, and taking children."""

import os
import signal
import socket
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from io import FileIO
from typing import NamedTuple

from tracegrade.sandbox import channel
from tracegrade.sandbox.channel import LAYERS
from tracegrade.sandbox.host.watching import started_at

_BOOTSTRAP = os.path.abspath(os.path.join(__file__, "..", "..", "warm", "bootstrap.py"))
# Some interpreters, such as Lambda's, cannot find their own libraries without these.
_NEEDED_TO_START = ("LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "PYTHONHOME")
_ANSWER_SECONDS = 60
_EXIT_SECONDS = 2


class ParentLost(Exception):
    """The warm parent or its waiting child died, or never started."""


class Offer(NamedTuple):
    """A confined child that waits for its request, and how the child before it ended."""

    pid: int
    requests: FileIO
    replies: FileIO
    layers: tuple[str, ...]
    last_exit_code: int
    last_cpu_seconds: float


class Connection:
    """Starts a warm parent without waiting for it."""

    def __init__(self, arguments: Sequence[str]) -> None:
        environment = {name: os.environ[name] for name in _NEEDED_TO_START if name in os.environ}
        self._offer: Offer | None = None
        self._last_child: tuple[int, bytes | None] = (0, None)
        self._control, theirs = socket.socketpair()
        self._control.settimeout(_ANSWER_SECONDS)
        with theirs:
            try:
                self._process = subprocess.Popen(
                    [sys.executable, "-SP", "-Xutf8", _BOOTSTRAP, *arguments],
                    stdin=theirs.fileno(),
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.PIPE,
                    bufsize=0,
                    cwd="/",
                    env={**environment, "PYTHONHASHSEED": "0", "LC_ALL": "C"},
                    # No terminal to write to, and one group to end.
                    start_new_session=True,
                )
            except OSError as error:
                self._control.close()
                raise ParentLost(str(error)) from error

    @property
    def parent_pid(self) -> int:
        return self._process.pid

    def offer(self) -> Offer:
        """Waits for the current child, which stays the same until `release`."""
        if self._offer is None:
            try:
                message, pipes, _, _ = socket.recv_fds(self._control, channel.OFFER.size, 2)
            except OSError as error:
                raise ParentLost(str(error)) from error
            if len(pipes) != 2:
                for pipe in pipes:
                    os.close(pipe)
                raise ParentLost("its process ended")
            for pipe in pipes:
                os.set_inheritable(pipe, False)
            pid, exit_code, cpu_seconds, bits = channel.OFFER.unpack(message)
            layers = tuple(name for bit, name in enumerate(LAYERS) if bits >> bit & 1)
            requests, replies = FileIO(pipes[0], "w"), FileIO(pipes[1], "r")
            self._offer = Offer(pid, requests, replies, layers, exit_code, cpu_seconds)
            self._last_child = (pid, started_at(pid))
        return self._offer

    def release(self) -> None:
        """Has the current child ended and the next one prepared, while the caller goes on."""
        try:
            self._control.send(channel.RELEASE)
        except OSError as error:
            raise ParentLost(str(error)) from error
        finally:
            self._close_pipes()

    def stop(self) -> str:
        """Ends the parent and its child. Returns what the parent complained of while starting."""
        assert self._process.stderr
        # The parent reaps its child and exits when it sees this, and its end closes as it does.
        with suppress(OSError):
            self._control.shutdown(socket.SHUT_WR)
            self._control.settimeout(_EXIT_SECONDS)
            while self._control.recv(channel.OFFER.size):
                pass
        # Before `wait`, while the group's number cannot have gone to anyone else.
        with suppress(OSError):
            os.killpg(self._process.pid, signal.SIGKILL)
        self._process.wait()
        # Without seccomp, a child can leave the group and then end its parent.
        pid, started = self._last_child
        if started and started == started_at(pid):
            with suppress(OSError):
                os.kill(pid, signal.SIGKILL)
        complaint: bytes = self._process.stderr.read()
        self.abandon()
        return complaint.decode(errors="replace").strip()

    def abandon(self) -> None:
        """Lets go without stopping anything, as a forked copy of the host must."""
        assert self._process.stderr
        self._close_pipes()
        self._control.close()
        self._process.stderr.close()
        self._process.poll()

    def _close_pipes(self) -> None:
        if self._offer:
            self._offer.requests.close()
            self._offer.replies.close()
            self._offer = None
