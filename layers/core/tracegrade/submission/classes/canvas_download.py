"""Canvas: one folder of files, each named `name_LATE_user_upload_file.py`."""

import re
from collections import defaultdict
from typing import Final, NamedTuple, TypeAlias

from tracegrade.model.students import Student
from tracegrade.submission.classes.download_names import CANVAS, is_surely_canvas
from tracegrade.submission.classes.handed_in import Attempt, Download
from tracegrade.submission.classes.trees import Node

# Canvas stores a second `helpers.py` as `helpers-1.py`.
_VERSION: Final = re.compile(r"(?<=.)-[0-9]{1,3}(?=\.|$)")
# So long a number is not a year, a course or an exercise.
_LONG_NUMBER: Final = 5

_Named: TypeAlias = tuple[tuple[str, Node], ...]


class _File(NamedTuple):
    found: re.Match[str]
    node: Node

    @property
    def upload(self) -> int:
        return int(self.found["upload"] or 0)


def read_canvas(nodes: list[Node]) -> Download:
    download = Download("canvas")
    files = {node: _File(found, node) for node in nodes if (found := CANVAS.fullmatch(node.name))}
    uploads = sorted(file.upload for file in files.values() if file.upload)
    typical = uploads[len(uploads) // 2] if uploads else 0
    by_user: dict[str, list[_File]] = defaultdict(list)
    for node in nodes:
        if (file := files.get(node)) and _is_a_students(file, typical):
            by_user[file.found["user"] or file.found["anonymous"]].append(file)
        else:
            download.strays.append(node)
    for user, own in by_user.items():
        download.attempts.append(_attempt(user, own, download.replaced))
    download.is_evident = _is_evident(list(by_user.values()))
    return download


def _is_a_students(file: _File, typical_upload: int) -> bool:
    # A quiz's files have a question's number in the place of the user's.
    is_of_a_quiz = (file.found["name"] or "").endswith("_question")
    # The `12` of `marks_2026_12_24.csv` is not an upload, among uploads in the thousands.
    is_a_date = 0 < file.upload <= 31 and typical_upload >= 1000
    return not (is_of_a_quiz or is_a_date)


def _attempt(user: str, files: list[_File], replaced: list[str]) -> Attempt:
    """A download has only the latest attempt, but two may have been unzipped into one folder."""
    files = sorted(files, key=lambda file: file.upload)
    newest = files[-1]
    late = newest.found["late"]
    replaced += (file.node.place for file in files if file.found["late"] != late)
    files = [file for file in files if file.found["late"] == late]
    uploads = [file for file in files if file.upload and not file.node.is_folder]
    name = newest.found["name"] or "Anonymous"
    named, otherwise = _as_named_at_home(uploads, replaced)
    return Attempt(
        (Student(origin="canvas", name=name, id=user, late=bool(late)),),
        newest.node.place,
        files=named,
        files_otherwise=otherwise,
        folders=tuple(file.node for file in files if file.node.is_folder),  # unzipped by hand
        typed=next((file.node for file in files if file.found["entry"] == "text"), None),
        is_link=newest.found["entry"] == "link",
        sequence=newest.upload or None,
    )


def _as_named_at_home(files: list[_File], replaced: list[str]) -> tuple[_Named, _Named]:
    """The likelier reading of names like `hw.py` and `hw-1.py`, and then the other one.

    They may be versions of one file, or the student's own names for two.
    """
    versions: dict[str, list[_File]] = defaultdict(list)
    for file in files:
        versions[_VERSION.sub("", file.found["file"], count=1)].append(file)
    likelier: list[tuple[str, Node]] = []
    other: list[tuple[str, Node]] = []
    for name, alike in versions.items():
        newest = [(name, alike[-1].node)]
        each = [(file.found["file"], file.node) for file in alike] if alike[1:] else newest
        if any(file.found["file"] == name for file in alike):
            likelier += newest
            other += each
            replaced += (file.node.place for file in alike[:-1])
        else:
            likelier += each
            other += newest
    return tuple(likelier), () if other == likelier else tuple(other)


def _is_evident(users: list[list[_File]]) -> bool:
    """In a real download a user has one name, names differ, and each upload has its own number."""
    users = [files for files in users if all(is_surely_canvas(file.found) for file in files)]
    files = [file for own in users for file in own]
    names = {file.found["name"] or file.found["anonymous"] for file in files}
    uploads = [file.upload for file in files if file.upload]
    if not users or len(names) > len(users) or (len(names) == 1 and len(users) > 2):
        return False
    if uploads and 2 * len(set(uploads)) <= len(uploads):
        return False
    return len(names) > 1 or any(map(_is_telling, files))


def _is_telling(file: _File) -> bool:
    """One word in front of every name may be the assignment's, as in `hw_3_20261234_sort.py`."""
    found = file.found
    if found["late"] or found["anonymous"]:
        return True
    return min(len(found["user"]), len(str(file.upload))) >= _LONG_NUMBER
