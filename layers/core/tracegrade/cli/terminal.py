"""Writing to a terminal. Anything that a user wrote goes through `escaping.plain` first."""

import os
import sys
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Final, NamedTuple

if TYPE_CHECKING:
    from rich.console import Console
    from rich.text import Text

# With one of these, rich may style its output to a pipe too.
_FORCING: Final = ("FORCE_COLOR", "TTY_COMPATIBLE")
_MAX_WIDTH: Final = 100
_MIN_WIDTH: Final = 20

Span = str | tuple[str, str]
"""Text, alone or with one of rich's styles."""


class Line(NamedTuple):
    spans: tuple[Span, ...] = ()
    indent: int = 0
    is_prose: bool = False
    """Prose is wrapped, but only in a terminal: in a pipe, a sentence stays whole for grep."""


def console(*, stderr: bool = False) -> "Console":
    """A console that never reads markup or emoji codes in a string: style with `rich.text.Text`.

    It respects NO_COLOR, and wraps no lines when it writes to a pipe or a file.
    """
    from rich.console import Console

    class _Console(Console):
        def on_broken_pipe(self) -> None:
            raise BrokenPipeError  # rich would exit here; `main` decides instead

    result = _Console(stderr=stderr, markup=False, emoji=False, highlight=False)
    result.soft_wrap = not result.is_terminal
    return result


def may_be_styled() -> bool:
    return sys.stdout.isatty() or any(name in os.environ for name in _FORCING)


def show(lines: Iterable[Line], out: "Console | None" = None) -> None:
    """On `out`, or on standard output. A pipe does without rich, which is slow to import."""
    if out is None and not may_be_styled():
        print("\n".join(row for line in lines for row in _plain_rows(line)), flush=True)
        return
    from rich.text import Text

    out = out or console()
    rows = [row for line in lines for row in _styled_rows(line, out)]
    out.print(Text("\n").join(rows), soft_wrap=True)


def _plain_rows(line: Line) -> Iterator[str]:
    text = "".join(span if isinstance(span, str) else span[0] for span in line.spans)
    rows = map(str.rstrip, text.removesuffix("\n").split("\n")) if line.is_prose else [text]
    return (" " * line.indent + row for row in rows)


def _styled_rows(line: Line, out: "Console") -> Iterator["Text"]:
    from rich.text import Text

    text = Text.assemble(*line.spans)
    rows: Iterable[Text] = [text]
    if line.is_prose:
        width = max(min(out.width, _MAX_WIDTH) - line.indent, _MIN_WIDTH)
        rows = text.wrap(out, width) if out.is_terminal else text.split()
        for row in rows:
            row.rstrip()
    return (Text.assemble(" " * line.indent, row) for row in rows)
