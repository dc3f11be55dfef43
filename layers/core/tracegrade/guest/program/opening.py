"""What `open` finds: the files of `given/`, which are held in memory, and for a script its streams.

Everything else goes to the real `open`, and so to the sandbox's guards. When they refuse a read,
the program hears that there is no such file, so that a probe for `input.txt` can fall back.
"""

import builtins
import errno
import io
import os
import posixpath
from collections.abc import Callable, Mapping
from io import BufferedReader, BytesIO, TextIOWrapper
from os import fspath, listdir, stat, stat_result
from stat import S_IFREG
from typing import Any, Final

from tracegrade.guest.program.patches import patch
from tracegrade.model.exceptions import Blocked

Refusal: Final = type("FileNotFoundError", (FileNotFoundError,), {})
"""A read that the sandbox refused. A program that does not catch it is told so."""

_files: Final[dict[str, bytes]] = {}
_standard_stream: Callable[[object], Any] | None = None


def add_streams(standard_stream: Callable[[object], Any]) -> None:
    """`standard_stream(file)` is a binary stream if `file` stands for one of the three."""
    global _standard_stream
    _standard_stream = standard_stream


def install(files: Mapping[str, bytes]) -> None:
    _files.update(files)
    patch(builtins, "open", _open)
    patch(io, "open", _open)
    patch(os, "listdir", _list)
    if files:
        patch(os, "stat", _stat)


def regular_file(size: int) -> stat_result:
    return stat_result((S_IFREG | 0o444, 0, 0, 1, 0, 0, size, 0, 0, 0))


def _given(path: Any) -> bytes | None:
    """The program seems to lie beside the files, and also beside their folder."""
    name = fspath(path) if isinstance(path, os.PathLike) else path
    if type(name) is not str:
        return None
    name = posixpath.normpath(name.replace("\\", "/")).lstrip("/")
    return _files.get(name, _files.get(name.removeprefix("given/")))


def _open(
    file: Any,
    mode: str = "r",
    buffering: int = -1,
    encoding: str | None = None,
    errors: str | None = None,
    newline: str | None = None,
    closefd: bool = True,
    opener: Any = None,
) -> Any:
    reads = not set(mode) - set("rbt")
    stream = _standard_stream and _standard_stream(file)
    if not stream and reads and (content := _given(file)) is not None:
        raw = BytesIO(content)
        raw.name = file
        stream = BufferedReader(raw)
    if stream:
        encoding = "utf-8" if encoding in (None, "locale") else encoding
        if "b" in mode:
            return stream
        # Nothing may wait in a buffer when a script ends without closing it.
        return TextIOWrapper(stream, encoding, errors, newline, write_through=True)
    try:
        return open(file, mode, buffering, encoding, errors, newline, closefd, opener)
    except Blocked:
        if not reads:
            raise
        raise Refusal(errno.ENOENT, "No such file or directory", file) from None


def _list(path: Any = ".") -> Any:
    if type(path) is str and path in (".", "./"):
        return sorted({name.partition("/")[0] for name in _files})
    return listdir(path)


def _stat(path: Any, **options: Any) -> stat_result:
    content = _given(path)
    return stat(path, **options) if content is None else regular_file(len(content))
