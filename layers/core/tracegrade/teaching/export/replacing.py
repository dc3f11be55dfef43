"""Replacing an earlier export all at once, or not at all."""

import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path


class NotOurs(Exception):
    """Something that tracegrade did not write is in the way."""


def update_folder(path: Path, files: Mapping[str, bytes]) -> None:
    """Whatever else the folder holds stays in it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    # Beside it, and so on the same file system, where renaming is one step.
    with tempfile.TemporaryDirectory(prefix=".tracegrade-", dir=path.parent) as scratch:
        new, old = Path(scratch, "new"), Path(scratch, "old")
        if path.exists():
            shutil.copytree(path, new, symlinks=True)
        for name, content in files.items():
            (new / name).parent.mkdir(parents=True, exist_ok=True)
            (new / name).unlink(missing_ok=True)  # It may be a link to someone else's file.
            (new / name).write_bytes(content)
        try:
            if path.exists():
                path.rename(old)
            new.rename(path)
        finally:
            if old.exists() and not path.exists():
                old.rename(path)
