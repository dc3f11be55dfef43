"""The labelled rows of which `explain` makes its page."""

from collections.abc import Iterator, Sequence
from typing import Final

from rich.text import Text

from tracegrade.bundle.prepared import Exercise
from tracegrade.model.escaping import plain
from tracegrade.model.showing import show_call
from tracegrade.model.traces import Location
from tracegrade.submission import Submission

WIDTH: Final = 72
_LABEL: Final = 11


def heading(
    before: str, name: str, after: str, choices: Sequence[tuple[str, bool]], style: str
) -> Iterator[Text]:
    chosen = ", ".join(f"{choice!r}={value}" for choice, value in choices)
    yield Text()
    yield Text.assemble(before, (plain(name), style), after, plain(chosen and f", with {chosen}"))


def row(label: str, text: str, style: str = "") -> Text:
    return Text.assemble((f"  {label:<{_LABEL}} ", "dim"), (plain(text, one_line=True), style))


def code(label: str, where: str, text: str) -> Text:
    return row(label, f"{where} | ").append(plain(text.strip()[:200], one_line=True), "cyan")


def student_row(submission: Submission, label: str, location: Location) -> Text:
    text = submission.text(location.line)
    shown = code(label, submission.where(location.line), text)
    part = location.variable
    if not part and location.kind != "loop" and location.end_line == location.line:
        part = text.encode()[location.column : location.end_column].decode(errors="replace")
    if part and part != text.strip():
        shown.append(f"   <- {plain(part[:WIDTH], one_line=True)}", "dim")
    return shown


def traced_call(bundle: Exercise, number: int) -> str:
    return show_call(bundle.function, bundle.traced[number].arguments, detailed=True)
