"""Loading a bundle. Its code is trusted like any program that you run."""

import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Final

from tracegrade.bundle.definition import Bundle
from tracegrade.bundle.files import ASSIGNMENT, read_folder, validate
from tracegrade.model.exceptions import BundleError

MAX_SECONDS: Final = 10.0
"""The processor time that a bundle's own code gets."""

# The worker stops itself and names the line. This is for code that not even it can interrupt.
_BACKSTOP_SECONDS: Final = 50
# The worker is short-lived, so looking for garbage would only delay it.
_WORKER: Final = (
    "import gc; gc.set_threshold(200_000); "
    "import tracegrade.bundle.evaluation.worker as w; w.main()"
)
_INHERITED_SETTINGS: Final = ("PYTHONHOME", "PYTHONDONTWRITEBYTECODE", "PYTHONPYCACHEPREFIX")


def load_bundle(path: str | os.PathLike[str]) -> Bundle:
    """Load the bundle in a folder. Load it once and grade many programs with it.

    This runs the bundle's code, so load only bundles that you trust.

    Raises:
        BundleError: The bundle has a mistake. The message names its file and line.
    """
    folder = Path(path)
    try:
        return bundle_from_files(Path(os.path.abspath(folder)).name, read_folder(folder))
    except BundleError as error:
        file = error.file and str(folder / error.file)
        raise BundleError(error.problem, file, error.line) from None


def bundle_from_files(name: str, files: Mapping[str, bytes]) -> Bundle:
    """Load a bundle from its files, by their relative paths with forward slashes."""
    files = validate(files)
    with tempfile.TemporaryDirectory(prefix="tracegrade-", ignore_cleanup_errors=True) as folder:
        _write(files, Path(folder))
        reply = _ask_worker(pickle.dumps((name, files, MAX_SECONDS)), folder)
    if isinstance(reply, BundleError):
        raise reply
    return replace(reply, files=files)


def _write(files: Mapping[str, bytes], folder: Path) -> None:
    for name, content in files.items():
        if name.startswith("examples/"):  # They are students' programs: only the sandbox runs them.
            continue
        try:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
        except (FileExistsError, NotADirectoryError, IsADirectoryError) as error:
            raise BundleError(
                "A file and a folder have the same name. Rename one.", name
            ) from error


def _ask_worker(request: bytes, folder: str) -> Bundle | BundleError:
    with subprocess.Popen(
        [sys.executable, "-S", "-P", "-X", "utf8", "-c", _WORKER],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        cwd=folder,
        env=_environment(),
    ) as worker:
        try:
            import_module("cloudpickle")  # The reply needs it, and we would only be waiting.
            output, _ = worker.communicate(request, timeout=_BACKSTOP_SECONDS)
        except subprocess.TimeoutExpired:
            return BundleError(
                "One operation in this bundle never ended. Look for a huge number or range.",
                ASSIGNMENT,
            )
        finally:
            worker.kill()
    if worker.returncode or not output:
        return BundleError(
            f"Python stopped with status {worker.returncode} while it ran this bundle. "
            "Look for a call that ends the process, or for a huge value.",
            ASSIGNMENT,
        )
    try:
        reply: Bundle | BundleError = pickle.loads(output)
    except (ImportError, AttributeError) as error:
        return BundleError(
            f"A key, equal or compare function cannot be used outside its file ({error}). "
            "Import the function that it needs by name, as in `from helpers import f`.",
            ASSIGNMENT,
        )
    return reply


def _environment() -> dict[str, str]:
    """Ours, with a fixed hash seed and with whatever path led to this copy of tracegrade."""
    kept = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("PYTHON") or name in _INHERITED_SETTINGS
    }
    paths = [*filter(None, sys.path), str(Path(__file__).parents[2])]
    path = os.pathsep.join(dict.fromkeys(map(os.path.abspath, paths)))
    return {**kept, "PYTHONHASHSEED": "0", "PYTHONPATH": path}
