"""A sandbox for a machine that serves one student after another, without the kernel's layers.

A program that gets past the audit layer there has the rights of this process. It cannot fork, so
it is the only process that it can leave. docs/security.md says what this does not stop.
"""

import os
import shutil
from contextlib import suppress
from typing import Any

from tracegrade.model.protocol import Transcript
from tracegrade.sandbox.host.connection import Connection
from tracegrade.sandbox.host.runner import Sandbox


class ScrubbedSandbox(Sandbox):
    """Answers only once the program's process is gone, and `scratch` is empty. For Linux.

    Everything in `scratch` is deleted, whoever put it there.
    """

    def __init__(self, scratch: str | None, **options: Any) -> None:
        super().__init__(**options)
        self._scratch = scratch

    def run(self, request: bytes) -> Transcript:
        """Raises SystemExit if the limits that later programs would inherit have been changed."""
        self._empty_scratch()  # Lambda keeps /tmp when it restarts a function that was killed.
        before = self._use(_inherited_limits)
        try:
            return super().run(request)
        finally:
            after = self._use(_inherited_limits)
            self._empty_scratch()
            if after != before:
                raise SystemExit("A program changed the runner's limits.")

    def _empty_scratch(self) -> None:
        if self._scratch is None:
            return
        for parent, folders, _ in os.walk(self._scratch):
            for folder in (os.path.join(parent, name) for name in folders):
                with suppress(OSError):
                    if not os.path.islink(folder):
                        os.chmod(folder, 0o700)
        for name in os.listdir(self._scratch):
            path = os.path.join(self._scratch, name)
            try:
                os.unlink(path)
            except OSError:
                shutil.rmtree(path, ignore_errors=True)


def _inherited_limits(connection: Connection) -> list[bytes]:
    """The warm parent offers a child only after it has seen the one before end."""
    connection.offer()
    found = []
    for pid in (os.getpid(), connection.parent_pid):
        with open(f"/proc/{pid}/limits", "rb") as limits:
            found.append(limits.read())
    return found
