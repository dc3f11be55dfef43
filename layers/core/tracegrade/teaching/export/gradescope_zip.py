"""Gradescope's autograder: a zip with setup.sh and run_autograder at its root."""

import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Final

from tracegrade.teaching.export.hosted.gradescope_results import gradescope_results
from tracegrade.teaching.export.hosted.manifest import FALLBACK, MANIFEST, Manifest, json_file
from tracegrade.teaching.export.hosted.mark_sheet import Sheet
from tracegrade.teaching.export.packing import script, zipped
from tracegrade.teaching.export.replacing import NotOurs

DEFAULT_SECONDS: Final = 600
MAX_SECONDS: Final = 2400
"""Both are Gradescope's."""


def require_ours(path: Path) -> None:
    """Raises NotOurs, unless there is nothing at `path`, or an earlier export."""
    if not path.exists():
        return
    if path.is_file() and zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            if {MANIFEST, "run_autograder"} <= set(archive.namelist()):
                return
    raise NotOurs(f"{path} exists, and is not a zip that `tracegrade export` wrote.")


def autograder(grading: Mapping[str, bytes], seconds: int, points: float | None) -> bytes:
    files = {
        **grading,
        "setup.sh": script("setup.sh"),
        "run_autograder": script("run_autograder"),
        MANIFEST: Manifest(platform="gradescope", seconds=seconds, points=points).encode(),
        FALLBACK: json_file(gradescope_results(Sheet())),
    }
    return zipped(files)
