"""Files from elsewhere in the repository that the wheel carries, such as the assignments."""

from pathlib import Path
from typing import Final

FOLDER: Final = "shipped-files"
"""Where the wheel has them, inside the package. They are data, so no import can name it."""

_PACKAGE: Final = Path(__file__).resolve().parent


def shipped(path: str) -> Path:
    """The wheel's copy of `path`, or the original when this runs from a checkout."""
    copies = _PACKAGE / FOLDER
    return (copies if copies.is_dir() else _PACKAGE.parents[2]) / path
