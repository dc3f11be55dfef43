"""The files that every export has, and the settings that it was made with."""

import json
from dataclasses import asdict, dataclass
from typing import Final, Self

GRADER: Final = "grader.zip"
BUNDLE: Final = "bundle.zip"
MANIFEST: Final = "tracegrade.json"
"""It also marks a zip or a folder as ours to replace."""

FALLBACK: Final = "not_graded.json"
"""The result that a script puts in place before it starts Python."""


@dataclass(frozen=True, kw_only=True)
class Manifest:
    format: int = 1
    """A later release reads this file when it exports to the same place again."""
    platform: str
    seconds: int
    """How long the platform lets one submission take."""
    points: float | None = None
    """What full marks are worth on Gradescope, if not the bundle's own points.

    The total in Gradescope's metadata is no guide, since it includes what is graded by hand.
    """
    page_digest: str = ""
    """Of PrairieLearn's question.html as we wrote it, to tell whether it has been edited."""

    def encode(self) -> bytes:
        return json_file(asdict(self))

    @classmethod
    def decode(cls, data: bytes) -> Self:
        return cls(**json.loads(data))


def json_file(value: object) -> bytes:
    return f"{json.dumps(value, indent=2, ensure_ascii=False, allow_nan=False)}\n".encode()
