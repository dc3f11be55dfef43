"""Timing the `tracegrade` command as a user's shell runs it."""

import os
import pty
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple


class Timed(NamedTuple):
    seconds: float
    output: bytes
    megabytes: float
    """The peak of the largest process."""


def run(
    *arguments: Path | str,
    cache: Path | None = None,
    python: Path | str = sys.executable,
    on_a_terminal: bool = False,
) -> Timed:
    """`cache` is the folder for it. With none, every bundle is prepared afresh."""
    settings = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    settings |= {"XDG_CACHE_HOME": str(cache)} if cache else {"TRACEGRADE_NO_CACHE": "1"}
    ours, theirs = pty.openpty() if on_a_terminal else os.pipe()
    output = bytearray()
    start = time.perf_counter()
    command = [python, "-P", "-m", "tracegrade", *arguments]
    with subprocess.Popen(command, stdout=theirs, env=settings) as process:
        os.close(theirs)
        with suppress(OSError):  # This is how a terminal ends.
            while chunk := os.read(ours, 2**16):
                output += chunk
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    os.close(ours)
    if status:
        raise RuntimeError(f"tracegrade failed on {arguments}")
    return Timed(seconds, bytes(output), usage.ru_maxrss / 1024)


def one_of_each_strategy(bundle: Path) -> list[Path]:
    return [min(folder.glob("*.py")) for folder in sorted(bundle.glob("examples/*/"))]
