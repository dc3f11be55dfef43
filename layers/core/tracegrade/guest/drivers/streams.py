"""A script's standard input and output, by every road that leads to them.

The state is in this module's globals, where the program cannot look, and not on the streams.
"""

import builtins
import io
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from io import BufferedReader, BytesIO, FileIO, RawIOBase, TextIOWrapper
from os import fstat, read, write
from typing import Any, Final

from tracegrade.guest.hooks.meter import program_lines
from tracegrade.guest.program import opening
from tracegrade.guest.program.patches import patch
from tracegrade.guest.program.surroundings import Console, Discard

_DEVICES: Final = {"/dev/stdin": 0, "/dev/stdout": 1, "/dev/stderr": 2}

_typed = BytesIO()
_at_the_end: list[int] = []
_when_read: Callable[[], None] | None = None


class _Input(RawIOBase):
    name, mode = "<stdin>", "rb"

    def readable(self) -> bool:
        return True

    def fileno(self) -> int:
        return 0

    def readinto(self, buffer: Any) -> int:
        data = _read(0, len(buffer))
        buffer[: len(data)] = data
        return len(data)


class _Output(Console):
    name, mode = "<stdout>", "wb"

    def readable(self) -> bool:
        return False

    def fileno(self) -> int:
        return 1

    @property
    def raw(self) -> "_Output":
        return self


class _Errors(Discard):
    mode = "wb"

    def fileno(self) -> int:
        return 2


def connect(text: str, when_read: Callable[[], None] | None) -> None:
    """For one run of a script. `when_read` hears of its first read."""
    global _typed, _at_the_end, _when_read
    if text and not text.endswith("\n"):  # Scripts count on it, as in `readline()[:-1]`.
        text += "\n"
    _typed, _at_the_end, _when_read = BytesIO(text.encode("utf-8", "surrogatepass")), [], when_read
    for number, name in enumerate(("stdin", "stdout", "stderr")):
        stream = TextIOWrapper(_stream(number), "utf-8", "backslashreplace")
        vars(stream)["mode"] = "w" if number else "r"
        setattr(sys, name, stream)
        setattr(sys, f"__{name}__", stream)
    opening.add_streams(_stream)
    patch(builtins, "input", _input)
    patch(io, "FileIO", _file)
    patch(os, "read", _read)
    patch(os, "write", _write)
    patch(os, "fstat", _fstat)


def flush(stream: Any) -> None:
    with suppress(AttributeError, ValueError, OSError):  # It is closed, or only has `write`.
        stream.flush()


def lines_that_met_the_end() -> list[int]:
    """Where the script was when it last asked for more input than there was, innermost first."""
    return _at_the_end


def _stream(file: object) -> Any:
    number = _DEVICES.get(file) if type(file) is str else file
    if type(number) is not int or number not in (0, 1, 2):
        return None
    return (_Errors() if number == 2 else _Output()) if number else BufferedReader(_Input())


def _file(file: Any, *arguments: Any, **named: Any) -> Any:
    return _stream(file) or FileIO(file, *arguments, **named)


def _input(prompt: object = "", /) -> str:
    """The prompt is for a person, and no part of the answer."""
    line = sys.stdin.readline()
    if not line:
        raise EOFError("EOF when reading a line")
    return line.removesuffix("\n")


# It is charged, traced and forbidden under the builtin's name.
_input.__name__ = _input.__qualname__ = "input"
_input.__module__ = "builtins"


def _read(descriptor: int, size: int, /) -> bytes:
    global _at_the_end, _when_read
    if descriptor != 0:
        return read(descriptor, size)
    if _when_read:
        _when_read()
        _when_read = None
    data = _typed.read(size)
    if not data:
        _at_the_end = [*program_lines()]
    return data


def _write(descriptor: int, data: Any, /) -> int:
    if descriptor in (1, 2):
        return int(_stream(descriptor).write(data))
    return write(descriptor, data)


def _fstat(descriptor: int) -> os.stat_result:
    if descriptor != 0:
        return fstat(descriptor)
    return opening.regular_file(len(_typed.getvalue()))
