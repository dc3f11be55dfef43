"""Prepared bundles, and what their examples did, kept between commands in the user's cache folder.

An entry is a pickle, and reading one runs code. So it is read only if nobody but this user could
have written it. Whatever is wrong with the cache, the bundle is simply prepared again.

An entry is no stored format: its name is a digest of the very code that wrote it, so no other
release ever reads it. It holds a digest of its name and pickle, and then the pickle.
"""

import os
import pickle
import stat
import sys
from collections.abc import Iterable, Mapping
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Final, TypeVar

from tracegrade import debugging, interpreter, shipped
from tracegrade.model.freezing import frozen

MAX_ENTRIES: Final = 64
"""Each edit of a bundle makes a new one, so those that were used longest ago are removed."""

_DIGEST_BYTES: Final = sha256().digest_size
_OTHERS: Final = stat.S_IRWXG | stat.S_IRWXO
# Half of the package, which every command would have to read. Nothing that grades can import these.
_NO_SAY_IN_AN_ENTRY: Final = {"__pycache__", "cli", "cloud", "teaching", "views", shipped.FOLDER}

Kept = TypeVar("Kept")


@frozen
class Entry:
    """The place of one bundle in the cache."""

    name: str
    path: Path

    def read(self, kind: type[Kept]) -> Kept | None:
        try:
            kept = self._read()
        except FileNotFoundError:
            debugging.say(f"cache: there is no {self.path} yet")
            return None
        except Exception:  # Unpickling can raise anything.
            debugging.show_traceback(f"cache: {self.path} is ignored")
            return None
        debugging.say(f"cache: {self.name} was read from {self.path}")
        return kept if isinstance(kept, kind) else None

    def write(self, kept: object) -> None:
        try:
            self._write(kept)
            _evict(self.path.parent)
        except Exception:  # A full disk, say, or a teacher's function that cannot be pickled.
            debugging.show_traceback(f"cache: {self.path} could not be written")

    def _read(self) -> object:
        # Checked after opening, so that it cannot be swapped in between.
        with open(self.path, "rb", opener=_open_plainly) as file:
            _require_private(os.fstat(file.fileno()))
            digest, content = file.read(_DIGEST_BYTES), file.read()
        if digest != self._seal(content):
            raise ValueError("it is damaged, or was made for another bundle")
        os.utime(self.path)
        return pickle.loads(content)

    def _write(self, kept: object) -> None:
        """All or nothing, since other commands may be reading."""
        import tempfile

        import cloudpickle  # type: ignore[import-untyped]

        content = cloudpickle.dumps(kept)
        descriptor, draft = tempfile.mkstemp(dir=self.path.parent)
        try:
            with open(descriptor, "wb") as file:
                file.write(self._seal(content) + content)
            os.replace(draft, self.path)
        finally:
            Path(draft).unlink(missing_ok=True)

    def _seal(self, content: bytes) -> bytes:
        return _digest([self.path.name.encode(), content])


def entry_for(name: str, files: Mapping[str, bytes]) -> Entry | None:
    """None if the cache is switched off, or if there is no private folder for it."""
    if os.environ.get("TRACEGRADE_NO_CACHE", "") not in ("", "0") or sys.platform == "win32":
        return None
    try:
        folder = _private_folder()
        parts = [_code_digest(), interpreter.BUILD.encode(), ascii(name).encode()]
    except (OSError, RuntimeError) as error:  # RuntimeError: the user has no home.
        debugging.say(f"cache: not used ({error})")
        return None
    for file, content in files.items():
        parts += file.encode(), content
    return Entry(name, folder / _digest(parts).hex())


def _private_folder() -> Path:
    root = Path(os.environ.get("XDG_CACHE_HOME", ""))
    if not root.is_absolute():
        home = Path.home()
        if home.stat().st_uid != os.geteuid():  # Under `sudo`, we would lock its owner out.
            raise PermissionError(f"{home} is another user's")
        root = home / ("Library/Caches" if sys.platform == "darwin" else ".cache")
    folder = root / "tracegrade" / "bundles"
    for part in (root, folder.parent, folder):
        part.mkdir(mode=stat.S_IRWXU, parents=True, exist_ok=True)
    _require_private(folder.lstat())
    return folder


def _open_plainly(path: str, flags: int) -> int:
    """Follows no link, and waits for no pipe."""
    return os.open(path, flags | os.O_NOFOLLOW | os.O_NONBLOCK)


def _require_private(status: os.stat_result) -> None:
    if status.st_uid != os.geteuid() or status.st_mode & _OTHERS:
        raise PermissionError("it is not private to this user")


@cache
def _code_digest() -> bytes:
    """Stands for tracegrade's version, and also changes with each edit of a checkout."""
    paths = []
    for folder, subfolders, names in os.walk(Path(__file__).parents[1]):
        subfolders[:] = [name for name in subfolders if name not in _NO_SAY_IN_AN_ENTRY]
        paths += [os.path.join(folder, name) for name in names if name.endswith(".py")]
    return _digest(map(_content, sorted(paths)))


def _content(path: str) -> bytes:
    with open(path, "rb", buffering=0) as file:
        return file.readall()


def _digest(parts: Iterable[bytes]) -> bytes:
    digest = sha256()
    for part in parts:
        digest.update(len(part).to_bytes(8))
        digest.update(part)
    return digest.digest()


def _evict(folder: Path) -> None:
    newest_first = sorted(folder.iterdir(), key=lambda path: -path.lstat().st_mtime)
    for path in newest_first[MAX_ENTRIES:]:
        path.unlink(missing_ok=True)
