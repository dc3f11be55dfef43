"""The two places where a student's other files can be: a zip, and a folder on disk."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import field
from typing import Protocol

from tracegrade.model.freezing import frozen
from tracegrade.submission.folders import read_file
from tracegrade.submission.limits import MAX_IMPORT_DEPTH


@frozen
class Listing:
    """The paths of a folder's .py files and folders, by the names that would import them."""

    modules: dict[str, str] = field(default_factory=dict)
    folders: dict[str, str] = field(default_factory=dict)


class Shelf(Protocol):
    is_shared: bool
    """It may hold the files of other students, or of the teacher."""

    def listing(self, folder: str) -> Listing: ...

    def read(self, path: str) -> bytes:
        """Raises SubmissionError if it cannot."""


class ZipShelf:
    is_shared = False

    def __init__(self, paths: Iterable[str], unzip: Callable[[str], bytes]) -> None:
        self._unzip = unzip
        self._listings: dict[str, Listing] = defaultdict(Listing)
        for path in paths:
            *folders, name = _parts(path)
            if name.endswith(".py") and len(folders) <= MAX_IMPORT_DEPTH:
                self._listings["/".join(folders)].modules[name.removesuffix(".py")] = path
                for depth, folder in enumerate(folders):
                    parent = self._listings["/".join(folders[:depth])]
                    parent.folders[folder] = "/".join(folders[: depth + 1])

    def folders_around(self, path: str) -> list[str]:
        """The file's folder, and then each that holds the one before."""
        folders = _parts(path)[:-1][:MAX_IMPORT_DEPTH]
        return ["/".join(folders[:depth]) for depth in range(len(folders), -1, -1)]

    def listing(self, folder: str) -> Listing:
        return self._listings[folder]

    def read(self, path: str) -> bytes:
        return self._unzip(path)


def _parts(path: str) -> list[str]:
    return [part for part in path.split("/") if part not in ("", ".")] or [""]


class DiskShelf:
    """The regular files within one folder. Every path is a real one, with no link in it."""

    is_shared = True

    def __init__(self, folder: str) -> None:
        self.root = os.path.realpath(folder)
        self._listings: dict[str, Listing] = {}

    def path_of(self, name: str) -> str:
        return os.path.realpath(os.path.join(self.root, name))

    def listing(self, folder: str) -> Listing:
        if folder not in self._listings:
            listing = self._listings[folder] = Listing()
            # A folder that cannot be listed has nothing to import, as for Python itself.
            with suppress(OSError), os.scandir(folder) as entries:
                for entry in entries:
                    with suppress(OSError):  # a loop of links must not hide the other files
                        self._add(entry, listing)
        return self._listings[folder]

    def _add(self, entry: os.DirEntry[str], listing: Listing) -> None:
        path = os.path.realpath(entry.path) if entry.is_symlink() else entry.path
        if not path.startswith(os.path.join(self.root, "")):
            return
        if entry.is_dir():
            listing.folders[entry.name] = path
        elif entry.name.endswith(".py") and path.endswith(".py") and entry.is_file():
            listing.modules[entry.name.removesuffix(".py")] = path

    def read(self, path: str) -> bytes:
        return read_file(path)
