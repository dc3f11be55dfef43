"""Noticing when a bundle's code depends on more than its own files, so that it is not cached."""

import os
import re
import sys
from collections.abc import Mapping
from typing import Any, Final

import tracegrade

# No audit event tells of reading these, so the code is searched for them.
_UNAUDITED: Final = {
    "the environment": re.compile(rb"\b(?:environ|getenv)b?\b"),
    "the clock": re.compile(
        rb"\b(?:today|now|utcnow|time|time_ns|localtime|gmtime|ctime|asctime|strftime)\("
    ),
    "a file that may be absent": re.compile(
        rb"\b(?:l?exists|is_?file|is_?dir|l?stat|access|getsize|getmtime|i?glob)\("
    ),
    "a module that may be absent": re.compile(
        rb"\b(?:ImportError|ModuleNotFoundError|find_spec|sys\.path)\b"
    ),
}
_READING: Final = frozenset({"open", "os.listdir", "os.scandir"})
_REACHING: Final = frozenset(
    {"subprocess.Popen", "os.system", "os.posix_spawn", "socket.connect", "sqlite3.connect"}
)
_INSTALLED: Final = frozenset({"site-packages", "dist-packages"})


class OutsideWatch:
    """Watches the rest of this process's life, which starts in a copy of the bundle."""

    def __init__(self, files: Mapping[str, bytes]) -> None:
        code = b"\n".join(
            content
            for name, content in files.items()
            if name.endswith(".py") and not name.startswith("examples/")
        )
        self.first_use = next((what for what, use in _UNAUDITED.items() if use.search(code)), "")
        self._own = tuple(os.path.join(os.path.abspath(p), "") for p in (".", *tracegrade.__path__))
        self._library = os.path.join(os.path.dirname(os.__file__), "")
        sys.addaudithook(self._hear)

    def _hear(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event in _REACHING:
            self.first_use = self.first_use or event
        elif event in _READING and isinstance(arguments[0], str | bytes | os.PathLike):
            path = os.path.abspath(os.fsdecode(arguments[0]))
            if not self._is_inside(path) and not _is_import_search(event, path):
                self.first_use = self.first_use or path

    def _is_inside(self, path: str) -> bool:
        if os.path.join(path, "").startswith(self._own):
            return True
        return path.startswith(self._library) and _INSTALLED.isdisjoint(path.split(os.sep))


def _is_import_search(event: str, path: str) -> bool:
    """Any import looks through the whole path. What it then loads is opened by itself."""
    return path in sys.path and (event == "os.listdir" or not os.path.exists(path))
