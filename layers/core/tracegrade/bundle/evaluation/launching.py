"""The grader's side of evaluation: starting the `worker` on a copy of the bundle."""

import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from importlib import import_module
from pathlib import Path
from typing import Final

from tracegrade.bundle.definition import Evaluation
from tracegrade.bundle.files import ASSIGNMENT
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


def evaluate_apart(files: Mapping[str, bytes]) -> Evaluation:
    """Runs the bundle's code in a new process. Raises BundleError."""
    with tempfile.TemporaryDirectory(prefix="tracegrade-", ignore_cleanup_errors=True) as folder:
        _write(files, Path(folder))
        reply = _ask_worker(pickle.dumps((files, MAX_SECONDS)), folder)
    if isinstance(reply, BundleError):
        raise reply
    return reply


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


def _ask_worker(request: bytes, folder: str) -> Evaluation | BundleError:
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
        reply: Evaluation | BundleError = pickle.loads(output)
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
    paths = [*filter(None, sys.path), str(Path(__file__).parents[3])]
    path = os.pathsep.join(dict.fromkeys(map(os.path.abspath, paths)))
    return {**kept, "PYTHONHASHSEED": "0", "PYTHONPATH": path}
