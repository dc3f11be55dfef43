"""Each student's feedback as a text file to hand back.

A hidden list in the folder has the digest of each file that was written there. Only a file that
still has its digest is replaced or removed, so a teacher's own files and edits survive a new run.
"""

import io
import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from hashlib import sha256
from pathlib import Path
from typing import Final

from rich.console import Console

from tracegrade.bundle.zip_writing import zip_of
from tracegrade.cli.feedback_names import can_be_uploaded, feedback_names
from tracegrade.cli.render import print_result
from tracegrade.cli.safe_writing import replace_file, require_writable
from tracegrade.cli.usage import UsageError
from tracegrade.model.result import Result
from tracegrade.model.students import Student

_LIST: Final = ".tracegrade-feedback.json"
_LIST_FORMAT: Final = 1
_ZIP: Final = "upload.zip"


@dataclass(frozen=True)
class HandedBack:
    kept: list[str]
    """The names of the files that somebody else wrote or changed, and that were left alone."""
    archive: Path | None


def check_folder(folder: Path) -> None:
    if os.path.lexists(folder) and not os.path.isdir(folder):
        raise UsageError(f"Cannot write feedback to {folder}: it is a file. Use --feedback FOLDER.")
    require_writable(folder, folder if os.path.isdir(folder) else folder.parent)


def own_paths(folder: Path) -> list[Path]:
    """What an earlier run wrote, which must not be graded. The folder too, if it has no more."""
    written = _read_list(folder)
    if not written:
        return []
    visible = {name for name in os.listdir(folder) if not name.startswith(".")}
    whole = [folder] if visible <= written.keys() else []
    return [*whole, *(folder / name for name in visible & written.keys())]


def write_feedback(folder: Path, assignment: str, results: Mapping[Student, Result]) -> HandedBack:
    names = feedback_names(results)
    uploads = [names[s] for s, result in results.items() if can_be_uploaded(s, result)]
    try:
        folder.mkdir(exist_ok=True)
        files = _OwnFiles(folder)
        try:
            files.remove_all_but({*names.values(), *([_ZIP] if uploads else [])})
            for student, result in results.items():
                files.write(names[student], _text(assignment, student, result))
            if uploads:
                files.write(_ZIP, _zipped(folder, uploads))
        finally:
            files.save_list()
    except OSError as error:
        raise UsageError(f"Cannot write feedback to {folder}: {error.strerror}.") from error
    return HandedBack(files.kept, folder / _ZIP if uploads and _ZIP not in files.kept else None)


class _OwnFiles:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._digests = _read_list(folder)
        self.kept: list[str] = []

    def write(self, name: str, content: bytes) -> None:
        path, digest = self._folder / name, sha256(content).hexdigest()
        if os.path.lexists(path) and _digest_of(path) not in (digest, self._digests.get(name, "")):
            self.kept.append(name)
        else:
            replace_file(path, content)
            self._digests[name] = digest

    def remove_all_but(self, names: set[str]) -> None:
        """Feedback from an earlier run must not be handed back with this one's."""
        for name in (self._digests.keys() - names) & set(os.listdir(self._folder)):
            if _digest_of(self._folder / name) == self._digests[name]:
                (self._folder / name).unlink()
                del self._digests[name]

    def save_list(self) -> None:
        content = {"format": _LIST_FORMAT, "digests": self._digests}
        replace_file(self._folder / _LIST, json.dumps(content, indent=0).encode())


def _read_list(folder: Path) -> dict[str, str]:
    """With a damaged list, or one of another format, no file counts as ours."""
    try:
        content = json.loads((folder / _LIST).read_bytes())
        digests = content["digests"] if content["format"] == _LIST_FORMAT else {}
    except (OSError, ValueError, LookupError, TypeError):
        return {}
    return {name: str(d) for name, d in digests.items()} if isinstance(digests, dict) else {}


def _digest_of(path: Path) -> str | None:
    return sha256(path.read_bytes()).hexdigest() if _is_plain_file(path) else None


def _is_plain_file(path: Path) -> bool:
    return path.is_file() and not path.is_symlink()


def _text(assignment: str, student: Student, result: Result) -> bytes:
    """It is headed by the assignment, since `result.file` is a path on the teacher's machine."""
    text = io.StringIO()
    out = Console(file=text, force_terminal=False, color_system=None)
    print_result(replace(result, file=assignment), out, student=student)
    return text.getvalue().encode("utf-8-sig")  # or a browser would guess the encoding


def _zipped(folder: Path, names: Iterable[str]) -> bytes:
    """The files as they are on disk, with the teacher's edits."""
    paths = (folder / name for name in names)
    return zip_of({path.name: path.read_bytes() for path in paths if _is_plain_file(path)})
