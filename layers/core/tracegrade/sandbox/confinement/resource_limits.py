"""Resource limits: the one layer that every Unix kernel enforces, Lambda's included."""

import resource
import sys

OPEN_FILES = 16
"""Enough to import a module. No new descriptor can get this number or a higher one."""

_STACK_BYTES = 64 * 2**20


def limit_parent() -> None:
    """Sets what the warm parent can live with too, so that no child has to."""
    _limit(resource.RLIMIT_CORE, 0)
    # A fixed size, so that the depth at which a program crashes is not the shell's choice.
    _limit(resource.RLIMIT_STACK, _STACK_BYTES)


def limit_child(cpu_seconds: int, memory_bytes: int) -> None:
    # SIGXCPU comes first. A program that ignores it is killed a second later.
    _limit(resource.RLIMIT_CPU, cpu_seconds, slack=1)
    _limit(resource.RLIMIT_FSIZE, 0)
    _limit(resource.RLIMIT_NPROC, 0)
    _limit(resource.RLIMIT_NOFILE, OPEN_FILES)
    _limit(resource.RLIMIT_AS, memory_bytes)


def _limit(kind: int, value: int, *, slack: int = 0) -> None:
    ceiling = resource.getrlimit(kind)[1]
    hard = value + slack if ceiling == resource.RLIM_INFINITY else min(value + slack, ceiling)
    try:
        resource.setrlimit(kind, (min(value, hard), hard))
    except (ValueError, OSError):
        # macOS refuses these two at some values. The host watches memory too.
        if sys.platform == "linux" or kind not in (resource.RLIMIT_AS, resource.RLIMIT_STACK):
            raise
