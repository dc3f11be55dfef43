"""A Result together with what was graded, as the table stores it and the topic carries it."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from importlib.resources import files
from typing import Any, Final, Self

from tracegrade.cloud.errors import check_format
from tracegrade.cloud.uploads import Upload, digest
from tracegrade.model.result import SCHEMA, Result

NO_BUNDLE: Final = "none"
"""The `bundle_version` of the answer to an upload whose assignment has not been pushed."""
REPEAT: Final = "repeat"
"""That of the answer to an upload whose form from the page had been used already."""
BEFORE_ALL: Final = "-"
"""Starts the `order` of both kinds, so that any result under a bundle supersedes it."""
MAX_RESULT_BYTES: Final = 120_000
"""Escaped once more inside SNS's envelope, a result is still under 256 KiB."""

_SHORTENED: Final = "This feedback was too long to send, so parts of it were cut."
# The lengths that texts are cut to, in turn. At the last, texts and lists are at their floors.
_LIMITS: Final = (16_384, 8192, 4096, 2048, 1024, 512, 256, 128, 64, 32)
# A list keeps one item for so many characters that a text keeps.
_PER_ITEM: Final = 16
# The floors keep verdicts, classes and (n, work) pairs whole.
_FEWEST_CHARACTERS: Final = 64
_FEWEST_ITEMS: Final = 2


@dataclass(frozen=True, kw_only=True)
class CloudResult:
    """The result of one upload under one version of the bundle."""

    upload: Upload
    bundle_version: str
    uploaded_at: str
    graded_at: str
    order: str
    """Of two results for one student and assignment, the later has the greater `order`."""
    result: Result

    @property
    def result_id(self) -> str:
        return digest(self.upload.key, self.upload.version, self.bundle_version)

    def to_json(self) -> dict[str, Any]:
        return {
            **self.result.to_json(),
            "result_id": self.result_id,
            "course": self.upload.course,
            "assignment": self.upload.assignment,
            "student": self.upload.student,
            "upload_version": self.upload.version,
            "bundle_version": self.bundle_version,
            "uploaded_at": self.uploaded_at,
            "graded_at": self.graded_at,
            "order": self.order,
        }

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        """Reads a message from the result topic, after `json.loads`."""
        check_format("The result", data["schema"], SCHEMA)
        return cls(
            upload=Upload(
                course=data["course"],
                assignment=data["assignment"],
                student=data["student"],
                file=data["file"],
                version=data["upload_version"],
            ),
            bundle_version=data["bundle_version"],
            uploaded_at=data["uploaded_at"],
            graded_at=data["graded_at"],
            order=data["order"],
            result=Result.from_json(data),
        )


def result_schema() -> dict[str, Any]:
    """The JSON Schema of a result, local or from a course."""
    schema: dict[str, Any] = json.loads((files("tracegrade") / "result.schema.json").read_bytes())
    return schema


def place_in(order: str) -> str:
    """The part that orders a student's uploads. It starts with the time of the upload."""
    return order.removeprefix(BEFORE_ALL).partition("/")[0]


def encode(result: CloudResult) -> str:
    """ASCII, so that any text a student can produce is valid in DynamoDB, SNS and SQS."""
    return json.dumps(result.to_json(), separators=(",", ":"))


def fitted(whole: CloudResult) -> CloudResult:
    """Cuts the longest texts and lists until the result fits. Every part and verdict stays."""
    for result in _ever_shorter(whole.result):
        fitting = replace(whole, result=result)
        if len(encode(fitting)) <= MAX_RESULT_BYTES:
            break
    return fitting


def _ever_shorter(result: Result) -> Iterator[Result]:
    yield result
    for limit in _LIMITS:
        cut = _shortened(result, limit)
        yield replace(cut, notes=(*cut.notes, _SHORTENED))
    # Twenty parts can outgrow even the floors. Bare, they take half the room at the worst.
    yield replace(cut, notes=(_SHORTENED,), parts=tuple(map(_bare, cut.parts)))


def _shortened(result: Result, limit: int) -> Result:
    cut = Result.from_json(_cut(replace(result, parts=()).to_json(), limit))
    parts = tuple(_shortened(part, limit) for part in result.parts)
    return replace(cut, file=result.file, part=result.part, parts=parts)


def _bare(part: Result) -> Result:
    growth = part.growth and replace(part.growth, hot_spots=())
    return replace(part, lines=(), notes=(), strategies=(), growth=growth, excerpts=())


def _cut(value: Any, limit: int) -> Any:
    characters, items = max(limit, _FEWEST_CHARACTERS), max(limit // _PER_ITEM, _FEWEST_ITEMS)
    if isinstance(value, str) and len(value) > characters:
        return value[:characters] + "…"
    if isinstance(value, list):
        return [_cut(item, limit) for item in value[:items]]
    if isinstance(value, dict):
        return {name: _cut(item, limit) for name, item in value.items()}
    return value
