"""Looks at a running child from outside, for what resource limits do not cover.

No kernel limits sleep. macOS also refuses a small memory limit, and lets SIGXCPU be ignored.
"""

import os
import subprocess
import sys
from typing import NamedTuple


class Usage(NamedTuple):
    asleep: bool
    cpu_seconds: float
    resident_bytes: int


def look_at(pid: int) -> Usage | None:
    """None where the system does not tell."""
    try:
        return _from_proc(pid) if sys.platform == "linux" else _from_ps(pid)
    except (OSError, ValueError, IndexError):
        return None


def started_at(pid: int) -> bytes | None:
    """Tells a process from a later one that has its id. None if it is gone, or not on Linux."""
    try:
        return _stat(pid)[19]
    except (OSError, IndexError):
        return None


def _stat(pid: int) -> list[bytes]:
    with open(f"/proc/{pid}/stat", "rb") as stat:
        return stat.read().rpartition(b") ")[2].split()


def _from_proc(pid: int) -> Usage:
    fields = _stat(pid)
    state, user, system, pages = fields[0], fields[11], fields[12], fields[21]
    return Usage(
        asleep=state in (b"S", b"T"),
        cpu_seconds=(int(user) + int(system)) / os.sysconf("SC_CLK_TCK"),
        resident_bytes=int(pages) * os.sysconf("SC_PAGE_SIZE"),
    )


def _from_ps(pid: int) -> Usage:
    command = ["/bin/ps", "-o", "state=", "-o", "time=", "-o", "rss=", "-p", str(pid)]
    answer = subprocess.run(command, capture_output=True, text=True, env={}, check=False)
    state, clock, kibibytes = answer.stdout.split()
    return Usage(
        asleep=state[0] in "SIT",
        cpu_seconds=sum(float(part) * 60**i for i, part in enumerate(reversed(clock.split(":")))),
        resident_bytes=int(kibibytes) * 1024,
    )
