"""Finding submissions on disk, and reading them."""

import os
from collections.abc import Iterable, Iterator
from typing import Final, TypeAlias

from tracegrade.submission.contents import SubmissionError
from tracegrade.submission.limits import MAX_FILE_BYTES

StrPath: TypeAlias = str | os.PathLike[str]

_LITTER: Final = frozenset({"__macosx", "__pycache__", "thumbs.db", "desktop.ini"})


def read_file(file: StrPath) -> bytes:
    """The file's bytes, or just enough of them to see that it is too large."""
    try:
        with open(file, "rb") as stream:
            return stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise SubmissionError(f"The file cannot be read: {error.strerror}.") from error


def find_files(paths: StrPath | Iterable[StrPath]) -> Iterator[str]:
    """The paths, with each folder replaced by the files under it, sorted by name.

    No extension is asked for: a PDF gets its verdict too, rather than being lost.
    """
    for path in [paths] if isinstance(paths, str | os.PathLike) else paths:
        if os.path.isdir(path):
            yield from _walk(os.fspath(path), ())
        else:
            yield os.fspath(path)


def _walk(folder: str, ancestors: tuple[str, ...]) -> Iterator[str]:
    real = os.path.realpath(folder)
    if any(f"{ancestor}{os.sep}".startswith(os.path.join(real, "")) for ancestor in ancestors):
        return  # a link that leads back up
    try:
        names = sorted(os.listdir(folder))
    except OSError:
        yield folder  # reading it fails too, which tells the teacher
        return
    for name in names:
        path = os.path.join(folder, name)
        if name.startswith(".") or name.lower() in _LITTER:
            continue
        if os.path.isdir(path):
            if not os.path.exists(os.path.join(path, "pyvenv.cfg")):
                yield from _walk(path, (*ancestors, real))
        elif os.path.isfile(path) or not os.path.exists(path):  # a named pipe would block
            yield path
