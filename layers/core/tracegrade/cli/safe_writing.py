"""Replacing a file all or nothing, so that a full disk leaves the last one as it was."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from tracegrade.cli.usage import UsageError


def replace_file(path: Path, content: bytes, *, durable: bool = False) -> None:
    """It keeps its permissions. `durable` is for a file that no second run could bring back."""
    draft = path.with_name(f".tracegrade-{os.getpid()}")
    try:
        try:
            with draft.open("wb") as stream:
                with suppress(OSError):  # There is no such file yet, or the disk has no modes.
                    shutil.copymode(path, draft)
                stream.write(content)
                if durable:
                    stream.flush()
                    os.fsync(stream.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise UsageError(f"Cannot write {path}: {error.strerror}.") from error


def require_writable(path: Path, folder: Path) -> None:
    """Refuse now, not after the whole class has been graded. `path` is to go into `folder`."""
    if not os.path.isdir(folder):
        raise UsageError(f"Cannot write {path}: there is no folder {folder}.")
    if not os.access(folder, os.W_OK | os.X_OK):
        raise UsageError(f"Cannot write {path}: the folder {folder} is read-only.")
