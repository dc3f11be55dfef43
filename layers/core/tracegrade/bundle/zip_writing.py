"""Writing a zip whose bytes depend only on its files, and not on the time or the machine."""

import io
import zipfile
from collections.abc import Collection, Mapping
from typing import Final

_UNIX: Final = 3
_READABLE: Final = 0o100644
_EXECUTABLE: Final = 0o100755


def zip_of(
    files: Mapping[str, bytes], *, compressed: bool = True, executable: Collection[str] = ()
) -> bytes:
    """The files in the order that they are given. Compressed bytes depend on zlib too."""
    method = zipfile.ZIP_DEFLATED if compressed else zipfile.ZIP_STORED
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name, date_time=(1980, 1, 1, 0, 0, 0))
            mode = _EXECUTABLE if name in executable else _READABLE
            entry.create_system, entry.external_attr = _UNIX, mode << 16
            archive.writestr(entry, content, method)
    return buffer.getvalue()
