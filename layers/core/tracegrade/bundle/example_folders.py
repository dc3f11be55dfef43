"""The strategies that a bundle gives by example: a folder of programs, and one paragraph."""

import re
from collections.abc import Collection, Mapping
from itertools import cycle
from typing import Final

from tracegrade.bundle.files import EXAMPLES, examples
from tracegrade.model.exceptions import BundleError
from tracegrade.model.freezing import frozen
from tracegrade.submission.decoding import text_of

FEEDBACK: Final = "feedback.md"
MAX_EXAMPLES: Final = 100
"""For one exercise. Each is run before the first program is graded."""
MAX_FEEDBACK: Final = 10_000
PROGRAMS: Final = (".py", ".ipynb", ".zip")

_REMARK: Final = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_CODE: Final = re.compile(r"^```.*\n((?:.*\n)*?)```[ \t]*$\n?", re.MULTILINE)
# As in Markdown, a line goes on in the next, unless that is empty, indented code or a list's item.
_SOFT_BREAK: Final = re.compile(r"(?<=\S)\n(?! {4}|\t| *(?:[-*+]|\d+[.)]) ) *(?=\S)")


@frozen
class ExampleFolder:
    name: str
    feedback: str
    """Without the teacher's own remarks, which are between `<!--` and `-->`."""
    files: tuple[str, ...]
    """The programs' paths in the bundle."""

    @property
    def feedback_file(self) -> str:
        return f"{EXAMPLES}/{self.name}/{FEEDBACK}"


def example_folders(
    files: Mapping[str, bytes], specs: Collection[str]
) -> tuple[ExampleFolder, ...]:
    """A folder that has a spec's name only tests that spec. Raises BundleError."""
    programs, folders = examples(files, PROGRAMS), []
    for path, content in files.items():
        match path.split("/"):
            case [top, name, file] if (top, file) == (EXAMPLES, FEEDBACK) and name not in specs:
                own = tuple(programs.get(name, ()))
                folders.append(ExampleFolder(name, _paragraph(path, content), own))
    if (count := sum(len(folder.files) for folder in folders)) > MAX_EXAMPLES:
        raise BundleError(
            f"An exercise has at most {MAX_EXAMPLES} examples of its strategies, and this one has "
            f"{count}. Keep a few varied programs in each folder.",
            EXAMPLES,
        )
    return tuple(folders)


def _paragraph(path: str, content: bytes) -> str:
    text = _REMARK.sub("", text_of(content)).strip()
    if len(text) > MAX_FEEDBACK:
        problem = f"Feedback has at most {MAX_FEEDBACK:,} characters. Keep it to a paragraph."
        raise BundleError(problem, path)
    text = "\n".join(line.rstrip() for line in text.split("\n"))
    return "".join(
        piece if is_code else _SOFT_BREAK.sub(" ", piece)
        for piece, is_code in zip(_CODE.split(text), cycle((False, True)), strict=False)
    ).rstrip()
