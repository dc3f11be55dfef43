"""A download's files and folders, on disk or in a zip. Each is read only when it is asked for."""

import io
import os
import stat
import unicodedata
import warnings
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from typing import IO, Final, cast
from zipfile import ZipFile, ZipInfo

from tracegrade.submission import limits
from tracegrade.submission.contents import SubmissionError, quoted
from tracegrade.submission.decoding import repair
from tracegrade.submission.formats import is_zip
from tracegrade.submission.piles import LITTER
from tracegrade.submission.zips import DAMAGE, ENTRY, obstacle_to

_UTF_8: Final = 0x800


class DownloadError(Exception):
    """The download as a whole cannot be read. The message is for the teacher."""


class Node(ABC):
    """A file or a folder. What cannot be read raises SubmissionError."""

    __slots__ = ("is_folder", "name", "place")

    def __init__(self, name: str, place: str, *, is_folder: bool) -> None:
        self.name = unicodedata.normalize("NFC", repair(name))
        self.place = place
        """Where the teacher finds it: its path, which may lead through a zip."""
        self.is_folder = is_folder

    @property
    @abstractmethod
    def size(self) -> int: ...

    @abstractmethod
    def children(self) -> list["Node"]:
        """In the order of their names, with the hidden ones."""

    @abstractmethod
    @contextmanager
    def open(self) -> Iterator[IO[bytes]]: ...

    def read(self, limit: int = limits.MAX_FILE_BYTES) -> bytes:
        """Its bytes, or just enough of them to see that there are more than `limit`."""
        with self.open() as stream:
            return stream.read(min(self.size, limit) + 1)

    def is_foreign_to(self, folder: "Node") -> bool:
        """Whether it is a link to anything but a file within `folder`."""
        return False

    @property
    def is_litter(self) -> bool:
        # With a file's name after it, since the pattern takes any bare folder for litter.
        return bool(LITTER.search(f"{self.name}/x" if self.is_folder else self.name))


class DiskNode(Node):
    __slots__ = ()

    def __init__(self, path: str) -> None:
        super().__init__(os.path.basename(path.rstrip(os.sep)), path, is_folder=os.path.isdir(path))

    @property
    def size(self) -> int:
        try:
            return os.path.getsize(self.place)
        except OSError:
            return 0  # Reading it will say why.

    def children(self) -> list[Node]:
        try:
            with os.scandir(self.place) as entries:
                paths = [entry.path for entry in islice(entries, limits.MAX_DOWNLOAD_ENTRIES + 1)]
        except OSError as error:
            raise self._unreadable(error.strerror) from error
        if len(paths) > limits.MAX_DOWNLOAD_ENTRIES:
            raise self._unreadable(f"it has more than {limits.MAX_DOWNLOAD_ENTRIES:,} files")
        return [DiskNode(path) for path in sorted(paths)]

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        try:
            if not stat.S_ISREG(os.stat(self.place).st_mode):  # a named pipe would block
                raise self._unreadable("it is not an ordinary file")
            with open(self.place, "rb") as stream:
                yield stream
        except OSError as error:
            raise self._unreadable(error.strerror) from error

    def is_foreign_to(self, folder: Node) -> bool:
        if not os.path.islink(self.place):
            return False
        inside = os.path.join(os.path.realpath(folder.place), "")
        return not (os.path.isfile(self.place) and os.path.realpath(self.place).startswith(inside))

    def _unreadable(self, reason: str | None) -> SubmissionError:
        return SubmissionError(f"{quoted(self.name)} cannot be read: {reason}.")


class _ZipFolder(Node):
    """`entries` are all that is below it, by their paths from here."""

    __slots__ = ("_archive", "_entries")

    def __init__(
        self, name: str, place: str, archive: ZipFile, entries: list[tuple[str, ZipInfo]]
    ) -> None:
        super().__init__(name, place, is_folder=True)
        self._archive = archive
        self._entries = entries

    @property
    def size(self) -> int:
        return 0

    def children(self) -> list[Node]:
        files: dict[str, ZipInfo] = {}
        folders: dict[str, list[tuple[str, ZipInfo]]] = defaultdict(list)
        for path, entry in self._entries:
            name, slash, rest = path.partition("/")
            if slash:
                folders[name].append((rest, entry))
            elif name:
                files[name] = entry
        archive, place = self._archive, self.place
        nodes: list[Node] = [_ZipFile(n, f"{place}/{n}", archive, e) for n, e in files.items()]
        nodes += (_ZipFolder(n, f"{place}/{n}", archive, below) for n, below in folders.items())
        return sorted(nodes, key=lambda node: node.name)

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        yield io.BytesIO()


class _ZipFile(Node):
    __slots__ = ("_archive", "_entry")

    def __init__(self, name: str, place: str, archive: ZipFile, entry: ZipInfo) -> None:
        super().__init__(name, place, is_folder=False)
        self._archive = archive
        self._entry = entry

    @property
    def size(self) -> int:
        return self._entry.file_size

    def children(self) -> list[Node]:
        return []

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        if obstacle := obstacle_to(self._entry):
            raise SubmissionError(f"{quoted(self.name)} {obstacle}.")
        try:
            with warnings.catch_warnings(action="ignore"):
                stream = self._archive.open(self._entry)
            with stream:
                yield stream
        except (*DAMAGE, OSError) as error:
            raise _damaged(self.name) from error

    def is_foreign_to(self, folder: Node) -> bool:
        return stat.S_ISLNK(self._entry.external_attr >> 16)  # Its content is only a path.


class _SharedFile(io.RawIOBase):
    """A zip on disk that forked workers can read at once: each has a position of its own."""

    def __init__(self, path: str) -> None:
        self._descriptor = -1  # For `close`, which runs even if opening fails.
        self._descriptor = os.open(path, os.O_RDONLY)
        self._position = 0
        self.size = os.fstat(self._descriptor).st_size
        self.is_indexed = False

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        position = offset + (0, self._position, self.size)[whence]
        if position < 0:
            raise OSError("That is before the start of the file.")
        self._position = position
        return position

    def read(self, size: int = -1) -> bytes:
        left = max(self.size - self._position, 0)
        size = left if size < 0 else min(size, left)
        # `zipfile` reads the index in one piece, and then builds an object for each entry.
        if not self.is_indexed and size > limits.MAX_INDEX_BYTES:
            raise past_limit(f"{limits.MAX_INDEX_BYTES // 10**6} MB for the list of a zip's files")
        data = os.pread(self._descriptor, size, self._position)
        if not self.is_indexed and data.count(ENTRY) > limits.MAX_DOWNLOAD_ENTRIES:
            raise past_limit(f"{limits.MAX_DOWNLOAD_ENTRIES:,} files in a zip")
        self._position += len(data)
        return data

    def close(self) -> None:
        if not self.closed and self._descriptor >= 0:
            os.close(self._descriptor)
        super().close()


def as_folder(node: Node) -> Node | None:
    """A folder itself, or what is in a zip on disk. None for any other file.

    Raises:
        SubmissionError: It cannot be read.
        DownloadError: It is past a limit.
    """
    if node.is_folder:
        return node
    if not isinstance(node, DiskNode) or not is_zip(node.read(limit=3)):
        return None
    if node.size > limits.MAX_DOWNLOAD_BYTES:
        raise past_limit(f"{limits.MAX_DOWNLOAD_BYTES // 10**9} GB for a zip")
    try:
        file = _SharedFile(node.place)
    except OSError as error:
        raise _damaged(node.name) from error
    root = _unzipped(node, cast(IO[bytes], file))
    file.is_indexed = True
    return root


def unzipped_in_memory(node: Node) -> Node:
    """What is in a student's own zip. Raises SubmissionError."""
    data = node.read(limits.MAX_ATTEMPT_ZIP_BYTES)
    if data.count(ENTRY) > limits.MAX_ATTEMPT_FILES:
        limit = f"the limit is {limits.MAX_ATTEMPT_FILES:,} files"
        raise SubmissionError(f"{quoted(node.name)} is too large: {limit}.")
    return _unzipped(node, io.BytesIO(data))


def past_limit(limit: str) -> DownloadError:
    return DownloadError(f"It is too large: the limit is {limit}. Give it in smaller parts.")


def _unzipped(node: Node, stream: IO[bytes]) -> Node:
    try:
        with warnings.catch_warnings(action="ignore"):
            archive = ZipFile(stream)
    except (*DAMAGE, OSError) as error:
        raise _damaged(node.name) from error
    entries = [(_path_of(entry), entry) for entry in archive.infolist()]
    return _ZipFolder(node.name, node.place, archive, entries)


def _path_of(entry: ZipInfo) -> str:
    name = entry.filename
    if not entry.flag_bits & _UTF_8:
        with suppress(UnicodeError):  # macOS and others write UTF-8, and do not say so.
            name = name.encode("cp437").decode()
    *folders, last = unicodedata.normalize("NFC", name).replace("\\", "/").split("/")
    return "/".join([*(folder for folder in folders if folder not in ("", ".", "..")), last])


def _damaged(name: str) -> SubmissionError:
    return SubmissionError(f"{quoted(name)} is damaged, so it cannot be opened.")
