"""What checking a bundle reports, and how a finding names what it is about."""

from collections.abc import Iterable, Sized
from dataclasses import dataclass
from typing import Final, Literal

from tracegrade.bundle.files import ASSIGNMENT
from tracegrade.bundle.option_lines import option_line
from tracegrade.bundle.prepared import Exercise
from tracegrade.model.placeholders import is_placeholder
from tracegrade.model.result import Result
from tracegrade.model.showing import counted, shorten, show_object
from tracegrade.model.values import Snapshot, thaw

# Characters of one argument: enough to know it by, on a line that may hold several.
_GLANCE: Final = 40


@dataclass(frozen=True)
class Finding:
    """One problem. `file` is relative to the bundle, and `line` is 0 for a whole file."""

    severity: Literal["error", "warning"]
    file: str
    line: int
    message: str
    paste: str = ""
    """Code that the message ends by offering."""


@dataclass(frozen=True)
class Checked:
    findings: tuple[Finding, ...]
    summaries: tuple[str, ...] = ()
    """A line for each exercise on how well its strategies by example are told apart."""


def has_errors(findings: Iterable[Finding]) -> bool:
    return any(finding.severity == "error" for finding in findings)


def why_unfinished(strategy: str, feedback: str) -> str:
    """Empty if the feedback looks finished."""
    if is_placeholder(feedback):
        effect = "Students will see only the strategy's name and their lines."
        return f"The feedback of {strategy} is unfinished. {effect}"
    if feedback.startswith("TODO"):
        return f"The feedback of {strategy} may be unfinished. Students will read it."
    return ""


def incorrect_example(result: Result) -> Finding:
    message = f"This example is {result.verdict}: {result.message}"
    return Finding("error", result.file, min(result.lines, default=0), message)


def describe_choices(choices: Iterable[tuple[str, bool]]) -> str:
    """A clause, with its leading space, that names the choices which are true; or nothing."""
    taken = [f"choice({name!r})" for name, value in choices if value]
    return f" with {' and '.join(taken)}" if taken else ""


def describe_input(bundle: Exercise, arguments: Snapshot) -> str:
    """The beginning of a call, with the length of each argument that is cut short."""
    shown = ", ".join(map(_glance, thaw(arguments)))
    return shown if bundle.shape.script else f"{bundle.function}({shown})"


def _glance(value: object) -> str:
    text = repr(value[:_GLANCE]) if isinstance(value, str) else show_object(value)
    text = shorten(text, _GLANCE)
    if not (text.endswith("...") and isinstance(value, Sized)):
        return text
    return f"{text} <{counted(len(value), 'character' if isinstance(value, str) else 'item')}>"


def place_of_test(bundle: Exercise, index: int) -> tuple[str, int]:
    if bundle.case_files:
        return bundle.case_files[index].input_file, 0
    return ASSIGNMENT, option_line(bundle.files[ASSIGNMENT], "tests", index)
