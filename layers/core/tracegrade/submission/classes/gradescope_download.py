"""Gradescope: a folder for each submission, and one file that says whose they are."""

import re
from datetime import UTC, datetime
from typing import Final

from tracegrade.model.students import Student
from tracegrade.submission import limits
from tracegrade.submission.classes.download_names import GRADESCOPE
from tracegrade.submission.classes.handed_in import Attempt, Download
from tracegrade.submission.classes.trees import DownloadError, Node, past_limit
from tracegrade.submission.contents import SubmissionError

METADATA: Final = "submission_metadata.yml"
_KEYS: Final = frozenset({"submitters", "name", "sid", "email", "created_at", "utc"})
_SPACE_BEFORE_OFFSET: Final = re.compile(r" (?=Z$|[-+][0-9:]+$)")


def read_gradescope(nodes: list[Node]) -> Download:
    download = Download("gradescope", is_evident=False)
    unclaimed = {node.name: node for node in nodes}
    metadata = unclaimed.pop(METADATA, None)
    if metadata and not metadata.is_folder:
        download.attempts += _listed_in(metadata, unclaimed)
        download.is_evident = bool(download.attempts)
    for node in unclaimed.values():
        if node.is_folder and GRADESCOPE.fullmatch(node.name):
            download.attempts.append(_attempt(node.name, {}, node, node.place))
        else:
            download.strays.append(node)
    return download


def _listed_in(metadata: Node, unclaimed: dict[str, Node]) -> list[Attempt]:
    from tracegrade.submission.classes.ruby_yaml import records  # No other layout needs PyYAML.

    if metadata.size > limits.MAX_METADATA_BYTES:
        raise past_limit(f"{limits.MAX_METADATA_BYTES // 10**6} MB for {METADATA}")
    attempts: list[Attempt] = []
    students = 0
    try:
        with metadata.open() as stream:
            for name, record in records(stream, _KEYS):
                if not (isinstance(name, str) and isinstance(record, dict)):
                    continue
                if "submitters" in record:
                    node = unclaimed.pop(name, None)
                    attempts.append(_attempt(name, record, node, (node or metadata).place))
                    students += len(attempts[-1].students)
                if students > limits.MAX_STUDENTS:
                    raise past_limit(f"{limits.MAX_STUDENTS:,} students")
    except SubmissionError as error:
        raise DownloadError(f"{error} Export it again.") from error
    return attempts


def _attempt(name: str, record: dict[str, object], node: Node | None, place: str) -> Attempt:
    """The record is the active submission. Those in its history have no files in the export."""
    time = _time(record.get("created_at"))
    submitters = record.get("submitters")
    students = tuple(
        Student(
            origin="gradescope",
            name=_text(who, "name") or _text(who, "email") or name,
            id=_text(who, "sid"),
            email=_text(who, "email"),
            submitted_at=time.isoformat(timespec="seconds") if time else "",
        )
        for who in (submitters if submitters and isinstance(submitters, list) else [{}])
    )
    return Attempt(
        students,
        place,
        files=((node.name, node),) if node and not node.is_folder else (),
        folders=(node,) if node and node.is_folder else (),
        sequence=time.replace(tzinfo=time.tzinfo or UTC).timestamp() if time else None,
    )


def _text(record: dict[str, object], key: str) -> str:
    value = record.get(key)
    return value.strip() if isinstance(value, str) else ""


def _time(value: object) -> datetime | None:
    if isinstance(value, dict):  # Rails's time with a zone.
        value = value.get("utc")
    try:
        text = _SPACE_BEFORE_OFFSET.sub("", value) if isinstance(value, str) else ""
        return datetime.fromisoformat(text)
    except ValueError:
        return None
