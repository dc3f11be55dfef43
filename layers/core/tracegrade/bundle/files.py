"""Which files make up a bundle, and their limits."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path, PurePosixPath
from typing import Final

from tracegrade.model.exceptions import BundleError

ASSIGNMENT: Final = "assignment.py"
MAX_FILES: Final = 2000
MAX_BYTES: Final = 4_000_000
MAX_PATH_BYTES: Final = 200

_LITTER_NAMES: Final = frozenset({"__pycache__", "__MACOSX", "Thumbs.db", "desktop.ini"})
_LITTER_ENDINGS: Final = (".pyc", ".swp", ".orig", "~", "#")


def read_folder(folder: Path) -> dict[str, bytes]:
    """A bundle's files, without what editors, Python and version control leave beside them."""
    if not (folder / ASSIGNMENT).is_file():
        raise BundleError(_why_not_a_bundle(folder))
    files: dict[str, bytes] = {}
    room = MAX_BYTES
    try:
        for path in _walk(folder):
            name = path.relative_to(folder).as_posix()
            with path.open("rb") as file:
                files[name] = file.read(min(path.stat().st_size, room) + 1)
            room -= len(files[name])
            if room < 0 or len(files) > MAX_FILES:
                break
    except OSError as error:
        where = os.path.relpath(error.filename or folder, folder)
        raise BundleError(f"This cannot be read: {error.strerror}.", where) from error
    return files


def _walk(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        if _is_litter(path.name):
            continue
        if path.is_dir():
            yield from _walk(path)
        elif path.is_file():
            yield path
        else:
            raise OSError(0, "it is a broken link or not a regular file", str(path))


def _is_litter(name: str) -> bool:
    return name.startswith(".") or name in _LITTER_NAMES or name.endswith(_LITTER_ENDINGS)


def _why_not_a_bundle(folder: Path) -> str:
    if folder.is_file():
        return f"{folder} is a file. A bundle is a folder that holds {ASSIGNMENT}."
    if not folder.exists():
        return f"There is no folder {folder}. `tracegrade new {folder}` makes a bundle there."
    return f"{folder} has no {ASSIGNMENT}, so it is not a bundle. `tracegrade new` makes one."


def validate(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """The files in their canonical order, once they are known to be safe to write anywhere."""
    if len(files) > MAX_FILES or sum(map(len, files.values())) > MAX_BYTES:
        raise BundleError(
            f"A bundle holds at most {MAX_FILES:,} files and {MAX_BYTES // 10**6} MB. "
            "Keep submissions and large data outside its folder.",
            max(files, key=lambda name: len(files[name])),
        )
    for name in files:
        if not _is_portable(name):
            raise BundleError(
                f"{name[:MAX_PATH_BYTES]!r} cannot be the name of a file in a bundle. Use a short "
                "relative path with no backslash or colon, and no part that starts with a dot."
            )
    if ASSIGNMENT not in files:
        raise BundleError(f"This bundle has no {ASSIGNMENT}.")
    return {name: bytes(files[name]) for name in sorted(files)}


def _is_portable(name: str) -> bool:
    return (
        name.isprintable()
        and len(name.encode()) <= MAX_PATH_BYTES
        and not {"\\", ":"} & set(name)
        and all(part and not part.startswith(".") for part in name.split("/"))
    )


def spec_files(files: Mapping[str, bytes]) -> list[str]:
    return [name for name in files if name.startswith("specs/") and name.endswith(".py")]


def examples(files: Mapping[str, bytes]) -> dict[str, list[str]]:
    """The paths of the example programs, by the name of the strategy that they must match."""
    found: dict[str, list[str]] = {}
    for name in files:
        path = PurePosixPath(name)
        if path.parts[0] == "examples" and len(path.parts) > 2 and path.suffix == ".py":
            found.setdefault(path.parts[1], []).append(name)
    return found
