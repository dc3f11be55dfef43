"""Where an exported autograder starts. It is no command: it lends the terminal's wording."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import Final

from rich.console import Console

from tracegrade.cli.render import print_result
from tracegrade.model.result import Result
from tracegrade.teaching.export.hosted.tasks import run_task

# Both platforms show feedback preformatted, in a column of about this many characters.
_WIDTH: Final = 88


def main(export: Path, arguments: Sequence[str]) -> int:
    return run_task(export, arguments, as_text)


def as_text(result: Result) -> str:
    """As a terminal without colours shows it."""
    text = io.StringIO()
    out = Console(file=text, force_terminal=True, color_system=None, width=_WIDTH, height=1)
    print_result(result, out)
    return text.getvalue()
