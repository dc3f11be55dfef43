"""A bundle as one object: an uncompressed zip of its files, with a manifest.

Equal bundles give equal bytes on every machine, which compression would not promise. It also means
that reading an archive never takes much more memory than the archive itself.
"""

import io
import json
import zipfile
from collections.abc import Mapping
from typing import Final

from tracegrade.bundle.files import MAX_BYTES, MAX_FILES, MAX_PATH_BYTES, validate
from tracegrade.bundle.loading import bundle_from_files
from tracegrade.bundle.prepared import Bundle
from tracegrade.bundle.zip_writing import zip_of
from tracegrade.model.exceptions import BundleError

VERSION: Final = 1
MANIFEST: Final = ".tracegrade-bundle.json"  # No file of a bundle starts with a dot.
MAX_ARCHIVE_BYTES: Final = MAX_BYTES + (MAX_FILES + 1) * 2 * (MAX_PATH_BYTES + 50)

_MAX_MANIFEST_BYTES: Final = 4096
# What zipfile and json raise for damaged input.
_DAMAGE: Final = (
    zipfile.BadZipFile,
    EOFError,
    KeyError,
    OverflowError,
    RuntimeError,
    TypeError,
    ValueError,
)


def pack(bundle: Bundle) -> bytes:
    """The bundle's archive. It depends only on the bundle's name and files."""
    manifest = json.dumps({"version": VERSION, "name": bundle.name}).encode()
    return zip_of({MANIFEST: manifest, **validate(bundle.files)}, compressed=False)


def unpack(data: bytes) -> Bundle:
    """Load the bundle in an archive. This runs its code. Raises BundleError."""
    return bundle_from_files(*read_archive(data))


def read_archive(data: bytes) -> tuple[str, Mapping[str, bytes]]:
    """The name and files in an archive, without running them. Raises BundleError."""
    if len(data) > MAX_ARCHIVE_BYTES:
        raise BundleError("This is too large to be a bundle archive. Push the bundle again.")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            name = _read_manifest(archive)
            entries = archive.infolist()
            # Entries can overlap, so their sizes may add up to more than the archive's.
            if sum(max(entry.file_size, entry.compress_size) for entry in entries) > len(data):
                raise ValueError("its files are larger than itself")
            files = {entry.filename: _read(archive, entry) for entry in entries}
            if len(files) < len(entries):
                raise ValueError("a file occurs twice")
    except _DAMAGE as error:
        raise BundleError(
            "This is not a bundle archive, or it is damaged. Push the bundle again with "
            "`tracegrade push`."
        ) from error
    del files[MANIFEST]
    return name, validate(files)


def _read_manifest(archive: zipfile.ZipFile) -> str:
    entry = archive.getinfo(MANIFEST)
    if entry.file_size > _MAX_MANIFEST_BYTES:
        raise ValueError("the manifest is too large")
    manifest = json.loads(_read(archive, entry))
    version = manifest["version"]
    if type(version) is int and version > VERSION:
        raise BundleError(
            f"This bundle archive has version {version}, and this tracegrade reads only up to "
            f"version {VERSION}. Upgrade tracegrade."
        )
    name = manifest["name"]
    if type(version) is not int or version < 1 or not isinstance(name, str):
        raise ValueError("the manifest is wrong")
    return name


def _read(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    if entry.compress_type != zipfile.ZIP_STORED:
        raise ValueError("an entry is compressed")
    return archive.read(entry)
