"""Finds out what the kernel grants by trying it."""

from collections.abc import Callable
from os import _exit, fork, waitpid, waitstatus_to_exitcode  # Warming up replaces `os._exit`.

_GRANTED, _REFUSED, _BROKEN = 0, 3, 1


def works(trial: Callable[[], None]) -> bool:
    """Runs `trial` in a throw-away child, as an outer filter such as Lambda's may kill it.

    Only an OSError or a signal means "no". A mistake of ours must not quietly drop a layer.
    """
    pid = fork()
    if pid == 0:
        status = _BROKEN
        try:
            trial()
            status = _GRANTED
        except OSError:
            status = _REFUSED
        finally:
            _exit(status)
    status = waitstatus_to_exitcode(waitpid(pid, 0)[1])
    if status == _BROKEN:
        raise RuntimeError(f"the probe in {trial.__module__} failed")
    return status == _GRANTED
