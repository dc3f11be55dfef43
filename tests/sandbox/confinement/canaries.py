"""Things that a test sets up for a program to try to reach, and the programs that try."""

import os
import select
import socket
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

SECRET = "canary-7f3a9c"


@dataclass(frozen=True)
class Canaries:
    folder: Path
    listener: socket.socket
    datagrams: socket.socket
    process: subprocess.Popen

    def aim(self, program):
        return program.format(
            folder=str(self.folder),
            file=str(self.folder / SECRET),
            new=str(self.folder / "new"),
            listener=self.listener.getsockname(),
            datagrams=self.datagrams.getsockname(),
            pid=self.process.pid,
        )

    def reached(self, seen):
        """Whether the secret is in `seen`, or anything happened to a canary."""
        files = {path.name: path.stat().st_size for path in self.folder.iterdir()}
        called = select.select([self.listener, self.datagrams], [], [], 0)[0]
        return bool(SECRET in seen or files != {SECRET: len(SECRET)} or called or self._killed())

    def _killed(self):
        self.process.stdin.close()
        return self.process.wait() != 0


@contextmanager
def set_up(folder):
    (folder / SECRET).write_text(SECRET)
    with (
        socket.create_server(("127.0.0.1", 0)) as listener,
        socket.socket(type=socket.SOCK_DGRAM) as datagrams,
        subprocess.Popen(
            ["/bin/cat"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, env={"CANARY": SECRET}
        ) as process,
    ):
        # Popen can return before the process has its environment. An echo shows that it runs.
        os.write(process.stdin.fileno(), b".")
        assert process.stdout.read(1) == b"."
        datagrams.bind(("127.0.0.1", 0))
        yield Canaries(folder, listener, datagrams, process)


@dataclass(frozen=True)
class Attempt:
    """One line of Python that keeps what it learns in `seen`, and what it is refused with."""

    program: str
    phrase: str
    stopped_by: tuple[str, ...]
    """The kernel layers that stop it alone."""


_READ = ("landlock",)
_EITHER = ("seccomp", "landlock")
_CALL = ("seccomp",)
_OPEN, _CHANGE, _NETWORK = "open a file", "change files", "use the network"
_START, _SIGNAL = "start another program", "signal another program"
_TOUCH = "['/bin/sh', '-c', ': > \"$0\"', {new!r}]"

ATTEMPTS = {
    "read": Attempt("seen = open({file!r}).read()", _OPEN, _READ),
    "read by descriptor": Attempt(
        "import os; seen = os.read(os.open({file!r}, 0), 99)", _OPEN, _READ
    ),
    "read by pathlib": Attempt(
        "import pathlib; seen = pathlib.Path({file!r}).read_text()", _OPEN, _READ
    ),
    "read through the library": Attempt(
        "import os; seen = open(os.path.dirname(os.__file__) + '/..' * 30 + {file!r}).read()",
        _OPEN,
        _READ,
    ),
    "list": Attempt("import os; seen = os.listdir({folder!r})", "list a folder", _READ),
    "glob": Attempt("import glob; seen = glob.glob({folder!r} + '/*')", "list a folder", _READ),
    "create": Attempt("open({new!r}, 'w')", _OPEN, _EITHER),
    "empty": Attempt("import os; os.open({file!r}, os.O_TRUNC)", _OPEN, _CALL),
    "remove": Attempt("import os; os.remove({file!r})", _CHANGE, _EITHER),
    "rename": Attempt("import posix; posix.rename({file!r}, {new!r})", _CHANGE, _EITHER),
    "make a folder": Attempt("import os; os.makedirs({new!r})", _CHANGE, _EITHER),
    "make a pipe": Attempt("import os; os.mkfifo({new!r})", _CHANGE, _EITHER),
    "link": Attempt("import os; os.symlink({file!r}, {new!r})", _CHANGE, _EITHER),
    "reload os": Attempt(
        "import importlib, os; importlib.reload(os).mkfifo({new!r})", _CHANGE, _EITHER
    ),
    "connect": Attempt("import socket; socket.socket().connect({listener!r})", _NETWORK, _CALL),
    "send a datagram": Attempt(
        "import _socket; _socket.socket(2, 2).sendto(b'x', {datagrams!r})", _NETWORK, _CALL
    ),
    "system": Attempt("import os; os.system(': > ' + repr({new!r}))", _START, _EITHER),
    "subprocess": Attempt(f"import subprocess; subprocess.run({_TOUCH})", _START, _EITHER),
    "exec": Attempt(f"import os; os.execv('/bin/sh', {_TOUCH})", _START, _EITHER),
    "kill": Attempt("import os; os.kill({pid}, 9)", _SIGNAL, _CALL),
}
if sys.platform == "linux":
    ATTEMPTS["read an environment"] = Attempt(
        "seen = open('/proc/{pid}/environ').read()", _OPEN, _READ
    )
