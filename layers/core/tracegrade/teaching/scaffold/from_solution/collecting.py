"""Reading a teacher's files, and running the tests in a process of their own."""

import os
import pickle
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Final

from tracegrade.submission.decoding import text_of
from tracegrade.teaching.scaffold.from_solution.calls import Findings

MAX_SECONDS: Final = 60.0

_CHILD: Final = (
    f"import sys; sys.path.append({str(Path(__file__).parents[4])!r}); "
    f"from {__package__}.harness import main; main(*sys.argv[1:])"
)
_CODING: Final = re.compile(r"\A((?:.*\n)??[ \t]*#.*?coding[:=][ \t]*)[-\w.]+")
_RELATIVE_IMPORT: Final = re.compile(r"^from \.+(?: |(?=\w))", re.M)


def read_text(path: Path) -> str:
    """The file's text, however it was saved, fit to be saved as UTF-8. Raises ValueError."""
    try:
        text = text_of(path.read_bytes())
    except OSError as error:
        raise ValueError(f"Cannot read {path}: {error.strerror}.") from error
    return _CODING.sub(r"\1utf-8", text)


def collect(solution: Path, tests: Path | None) -> Findings:
    """Without `tests`, the solution's doctests run. Raises ValueError."""
    with tempfile.TemporaryDirectory(prefix="tracegrade-", ignore_cleanup_errors=True) as folder:
        reply = Path(folder, "reply")
        copies = [_stage(solution, read_text(solution), Path(folder, "solution"))]
        if tests:
            text = _RELATIVE_IMPORT.sub("from ", read_text(tests)).replace("from import", "import")
            copies.append(_stage(tests, text, Path(folder, "tests")))
        try:
            status = subprocess.run(
                [sys.executable, "-B", "-P", "-X", "utf8", "-c", _CHILD, reply, *copies],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                cwd=copies[-1].parent,
                env={**os.environ, "PYTHONHASHSEED": "0"},
                timeout=MAX_SECONDS,
            ).returncode
        except subprocess.TimeoutExpired:
            raise ValueError(
                f"The tests did not end within {MAX_SECONDS:g} seconds. Look for an endless loop, "
                "and leave out tests that measure speed."
            ) from None
        if not reply.exists():
            raise ValueError(f"Python stopped with status {status} while it ran the tests.")
        outcome: Findings | str = pickle.loads(reply.read_bytes())
    if isinstance(outcome, str):
        raise ValueError(outcome)
    return outcome


def _stage(path: Path, text: str, folder: Path) -> Path:
    """A copy that Python can read, among links to the helpers and data beside the original."""
    folder.mkdir()
    for other in path.absolute().parent.iterdir():
        if other.name not in (path.name, "__init__.py"):
            (folder / other.name).symlink_to(other)
    (folder / path.name).write_text(text, encoding="utf-8")
    return folder / path.name
