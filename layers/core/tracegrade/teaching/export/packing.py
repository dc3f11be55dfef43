"""The files that every export has: the bundle, and tracegrade with the libraries that it needs."""

import re
from collections.abc import Iterator, Mapping
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from typing import Final

from tracegrade import shipped
from tracegrade.bundle.archive import pack
from tracegrade.bundle.prepared import Bundle
from tracegrade.bundle.zip_writing import zip_of
from tracegrade.teaching.export.hosted.manifest import BUNDLE, GRADER

LIBRARIES: Final = ("cloudpickle", "networkx", "rich")
"""All are pure Python. rich's own dependencies are for parts of it that we do not use."""

_HERE: Final = Path(__file__).parent
_PACKAGE: Final = _HERE.parents[1]
_NOT_FOR_GRADING: Final = re.compile(
    rf"cloud/|views/|{shipped.FOLDER}/|teaching/(?!export/hosted/)\w+/"
)
_LICENCE: Final = re.compile(r"LICEN[CS]E|COPYING|NOTICE", re.IGNORECASE)


def grading_files(bundle: Bundle) -> dict[str, bytes]:
    grader = {"__main__.py": (_HERE / "hosted" / "unpacking.py").read_bytes()}
    grader["tracegrade/teaching/export/__init__.py"] = (_HERE / "__init__.py").read_bytes()
    for name, path in _files_under(_PACKAGE):
        if name.endswith(".py") and not _NOT_FOR_GRADING.match(name):
            grader[f"tracegrade/{name}"] = path.read_bytes()
    for library in LIBRARIES:
        grader |= _library(library) | _licences(library)
    return {GRADER: zipped(grader), BUNDLE: pack(bundle), "common.sh": script("common.sh")}


def script(name: str) -> bytes:
    """With the line ends that a shell needs, whatever a checkout made of them."""
    return (_HERE / "scripts" / name).read_text("utf-8").encode()


def zipped(files: Mapping[str, bytes]) -> bytes:
    """Equal files give an equal zip, so exporting again adds nothing to a course's repository."""
    scripts = {name for name, content in files.items() if content.startswith(b"#!")}
    return zip_of(dict(sorted(files.items())), executable=scripts)


def _library(library: str) -> dict[str, bytes]:
    spec = find_spec(library)
    assert spec and spec.origin, f"{library} is a dependency of tracegrade"
    return {
        f"{library}/{name}": path.read_bytes()
        for name, path in _files_under(Path(spec.origin).parent)
        if "tests" not in name.split("/")
    }


def _licences(library: str) -> dict[str, bytes]:
    """Where a package was installed without its licence, its metadata still names it."""
    installed = metadata.distribution(library)
    found = {
        file.name: file.read_binary()
        for file in installed.files or ()
        if file.parts[0].endswith("-info") and _LICENCE.match(file.name)
    }
    folder = f"licences/{library}-{installed.version}"
    described = installed.read_text("METADATA") or installed.read_text("PKG-INFO") or ""
    texts = found or {"METADATA": described.encode()}
    return {f"{folder}/{name}": text for name, text in texts.items()}


def _files_under(folder: Path) -> Iterator[tuple[str, Path]]:
    for path in folder.rglob("*"):
        name = path.relative_to(folder)
        if path.is_file() and "__pycache__" not in name.parts:
            yield name.as_posix(), path
