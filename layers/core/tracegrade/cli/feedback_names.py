"""Names for feedback files: safe on any file system, and as a platform takes them back."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping
from hashlib import sha256
from typing import Final

from tracegrade.model.result import Result
from tracegrade.model.students import Student

_MAX_PIECE_BYTES: Final = 80
"""Two such pieces and the rest fit in 255 bytes."""
_ENDING: Final = "feedback.txt"
"""It also keeps a name such as `Con` from being one of Windows's devices."""


def feedback_names(results: Mapping[Student, Result]) -> dict[Student, str]:
    """A student keeps their name from one run to the next, unless a namesake joins them."""
    plain = {student: _name(student, result) for student, result in results.items()}
    uses = Counter(map(_as_compared, plain.values()))
    return {
        student: name if uses[_as_compared(name)] == 1 else f"{_digest(student)}-{name}"
        for student, name in plain.items()
    }


def can_be_uploaded(student: Student, result: Result) -> bool:
    return bool(_platform_pieces(student, result))


def _name(student: Student, result: Result) -> str:
    name = _safe(student.name)
    if not any(c.isalpha() for c in name):  # Canvas takes the first number for the user's id.
        name = f"student-{name}".rstrip("-")
    pieces = _platform_pieces(student, result)
    if not pieces and student.id not in ("", student.name):
        pieces = [_safe(student.id)]
    return "_".join([name, *pieces, _ENDING])


def _platform_pieces(student: Student, result: Result) -> list[str]:
    """Moodle reads the participant's number. Canvas reads the user's id, and then a file's."""
    if not re.fullmatch("[0-9]{1,30}", student.id):
        return []
    if student.origin == "moodle":
        return [student.id, "assignsubmission", "file"]
    attachments = re.findall(rf"_{student.id}_([0-9]{{1,30}})_", result.file)
    return [student.id, attachments[0]] if student.origin == "canvas" and attachments else []


def _safe(text: str) -> str:
    """It has no underscore, at which both platforms split a name."""
    text = unicodedata.normalize("NFC", text)
    kept = "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in text)
    return "-".join(kept.split()).encode()[:_MAX_PIECE_BYTES].decode(errors="ignore")


def _as_compared(name: str) -> str:
    """Many file systems ignore case, and how an accent is encoded."""
    return unicodedata.normalize("NFKD", name.upper().casefold())


def _digest(student: Student) -> str:
    return sha256(ascii(student).encode()).hexdigest()[:12]
