"""`TRACEGRADE_DEBUG=1`: telling standard error what is otherwise left out. No result changes."""

import os
import sys

from tracegrade.model.escaping import plain


def is_on() -> bool:
    return os.environ.get("TRACEGRADE_DEBUG", "") not in ("", "0")


def say(text: str) -> None:
    """Every line is marked, since students' text is among them.

    They go in one write, which keeps those of parallel workers apart.
    """
    if is_on():
        sys.stderr.write("".join(f"debug: {line}\n" for line in plain(text).split("\n")))
        sys.stderr.flush()


def show_traceback(what: str) -> None:
    """Call this while handling an exception that goes no further."""
    if is_on():
        from traceback import format_exc  # Slow to import.

        say(f"{what}\n{format_exc().rstrip()}")
