"""The `tracegrade` command as a process, which `python -m tracegrade` starts too."""

import atexit
import os
import sys
from contextlib import suppress


def run() -> None:
    """Ends the process once all of our exit handlers have run, without taking it apart first.

    Freeing every module would be a twentieth of the time for one file.
    """
    statuses: list[int] = []
    atexit.register(_end, statuses)  # Before any other of ours, so it runs last.
    from tracegrade.cli import main

    statuses.append(main())
    sys.exit(statuses[0])


def _end(statuses: list[int]) -> None:
    """There is no status after an exception. Python then ends in its own way."""
    with suppress(OSError, ValueError):
        sys.stdout.flush()
        sys.stderr.flush()
        if statuses:
            os._exit(statuses[0])


if __name__ == "__main__":
    run()
