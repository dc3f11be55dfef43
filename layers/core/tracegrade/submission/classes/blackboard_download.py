"""Blackboard: a receipt `Title_user_attempt_time.txt` for each attempt, beside its files."""

import re
from collections import defaultdict
from contextlib import suppress
from datetime import UTC, datetime
from typing import Final, NamedTuple

from tracegrade.model.students import Student
from tracegrade.submission.classes.download_names import BLACKBOARD
from tracegrade.submission.classes.handed_in import Attempt, Download
from tracegrade.submission.classes.trees import Node, past_limit
from tracegrade.submission.contents import SubmissionError
from tracegrade.submission.decoding import text_of
from tracegrade.submission.limits import MAX_STUDENTS, MAX_TYPED_BYTES
from tracegrade.submission.piles import common_start

# In any language, the first line is `Name: Full Name (user)`. A group has no user name.
_WHO: Final = re.compile(
    r"[^:\uff1a\n]{1,40}[:\uff1a] *+(.{1,200}?)(?: *\(([^()\n]{1,100})\))? *$", re.MULTILINE
)
_LATE: Final = re.compile(r"^Date Submitted:.*\blate\b", re.IGNORECASE | re.MULTILINE)
_FILE: Final = re.compile(r"^[ \t]*+Original filename: (.+)\n[ \t]*+Filename: (.+)", re.MULTILINE)


class _File(NamedTuple):
    found: re.Match[str]
    node: Node


class _Receipt(NamedTuple):
    name: str
    user: str
    late: bool | None
    originals: dict[str, str]
    """The names that the student gave to the files, by their names in the download."""


def read_blackboard(nodes: list[Node]) -> Download:
    download = Download("blackboard")
    by_prefix: dict[str, dict[str, list[_File]]] = defaultdict(lambda: defaultdict(list))
    for node in nodes:
        if found := BLACKBOARD.fullmatch(node.name):
            by_prefix[found["prefix"]][found["time"]].append(_File(found, node))
        else:
            download.strays.append(node)
    if len(by_prefix) > MAX_STUDENTS:
        raise past_limit(f"{MAX_STUDENTS:,} students")
    latest: dict[str, list[_File]] = {}
    for prefix, by_time in by_prefix.items():
        *earlier, latest[prefix] = (by_time[time] for time in sorted(by_time))
        download.replaced += (files[0].node.place for files in earlier)
    receipts = {prefix: _receipt(files) for prefix, files in latest.items()}
    title = _title(receipts)
    for prefix, files in latest.items():
        user = prefix.removeprefix(title)
        download.attempts.append(_attempt(files, receipts[prefix], user))
    download.is_evident = any(
        files[0].found["word"] == "attempt" or receipts[prefix].user
        for prefix, files in latest.items()
    )
    return download


def _attempt(files: list[_File], receipt: _Receipt, user_in_name: str) -> Attempt:
    user = receipt.user or user_in_name
    time = None
    with suppress(ValueError):
        time = datetime.strptime(files[0].found["time"], "%Y-%m-%d-%H-%M-%S")
    student = Student(
        origin="blackboard",
        name=receipt.name or user,
        id=user,
        late=receipt.late,
        submitted_at=time.isoformat() if time else "",
    )
    own = [file for file in files if file.found["file"]]
    return Attempt(
        (student,),
        (own or files)[0].node.place,
        files=tuple(
            (receipt.originals.get(node.name, found["file"]), node)
            for found, node in own
            if not node.is_folder
        ),
        folders=tuple(node for _, node in own if node.is_folder),
        typed=_receipt_among(files),
        sequence=time.replace(tzinfo=UTC).timestamp() if time else None,
    )


def _receipt_among(files: list[_File]) -> Node | None:
    return next((node for found, node in files if not found["file"] and not node.is_folder), None)


def _receipt(files: list[_File]) -> _Receipt:
    """All that follows the first blank line may be the student's own words."""
    text = ""
    if node := _receipt_among(files):
        with suppress(SubmissionError):  # The files' names say enough.
            text = text_of(node.read(MAX_TYPED_BYTES))
    who = _WHO.match(text)
    name, user = who.groups("") if who else ("", "")
    if not files[0].found["prefix"].endswith(f"_{user}"):
        name, user = f"{name} ({user})" if user else name, ""  # The brackets held something else.
    own = {file.node.name for file in files}
    originals = {stored: original for original, stored in _FILE.findall(text) if stored in own}
    late = True if _LATE.search(text.partition("\n\n")[0]) else None
    return _Receipt(name, user, late, originals)


def _title(receipts: dict[str, _Receipt]) -> str:
    """What comes before the user name. Both may have underscores in them."""
    for prefix, receipt in receipts.items():
        if receipt.user:
            return prefix.removesuffix(receipt.user)
    words = common_start(prefix.split("_")[:-1] for prefix in receipts)
    return "".join(f"{word}_" for word in words)
