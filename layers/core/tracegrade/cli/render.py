"""Results as a person reads them in a terminal."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Final

from tracegrade.cli.terminal import Line, Span, show
from tracegrade.model.escaping import plain
from tracegrade.model.result import (
    FLAWED,
    Excerpt,
    Growth,
    HotSpot,
    Memory,
    PassCount,
    Result,
    parts_to_show,
)
from tracegrade.model.showing import counted
from tracegrade.model.students import Student

if TYPE_CHECKING:
    from rich.console import Console

VERDICT_STYLES: Final = {
    "efficient": "bold green",
    "inefficient": "bold yellow",
    "unknown": "bold cyan",
    "incorrect": "bold red",
    "rejected": "bold magenta",
}
_MARKED_CODE: Final = re.compile(r"(`[^`\n]+`)")
_INSET: Final = 4


def print_result(
    result: Result, out: "Console | None" = None, *, student: Student | None = None
) -> None:
    """Print the verdict, and each piece of feedback with the student's lines that it is about."""
    lines = _feedback(result.file, result)
    if student:
        who = plain(student.label, one_line=True) + (", late" if student.late else "")
        lines.insert(1, _line(("  Student: ", "bold"), who))
    for part in parts_to_show(result):
        lines += [Line(), *_feedback(f"Part {part.part}", part)]
    show(lines, out)


class Tally:
    """Counts files by verdict and first strategy, and a homework's parts likewise."""

    def __init__(self) -> None:
        self.files = 0
        self._students = 0
        self._by_part: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)

    def add(self, whole: Result, student: Student | None = None) -> None:
        self.files += 1
        self._students += student is not None
        for result in (whole, *whole.parts):
            strategy = result.strategies[0].name if result.strategies else ""
            self._by_part[result.part][result.verdict, strategy] += 1

    def lines(self) -> Iterator[Line]:
        is_homework = len(self._by_part) > 1
        everyone = counted(self.files, "student" if self._students == self.files else "file")
        for part, kinds in self._by_part.items():
            yield _line((f"Part {plain(part)}" if part else everyone, "bold"))
            has_strategies = bool(part) or not is_homework
            for verdict, style in VERDICT_STYLES.items():
                names = Counter({name: n for (kind, name), n in kinds.items() if kind == verdict})
                if not names:
                    continue
                width = len(f"{self.files:,}")
                spans: list[Span] = [f"  {names.total():>{width},} ", (verdict, style)]
                if has_strategies and verdict not in FLAWED:
                    spans.append(f" ({_shares(names)})")
                yield _line(*spans)


def _shares(names: Counter[str]) -> str:
    return ", ".join(f"{plain(name) or 'no strategy'} {n:,}" for name, n in names.most_common())


def _feedback(heading: str, result: Result) -> list[Line]:
    excerpts = {excerpt.line: excerpt for excerpt in result.excerpts}
    # A strategy has it too, and not by `efficient`, which one by example is for an unknown verdict.
    style = VERDICT_STYLES[result.verdict]
    lines = [
        _line((plain(heading, one_line=True), "bold"), ": ", (result.verdict, style)),
        _paragraph(*_prose(result.message)),
        *_code(result.lines, excerpts),
    ]
    for strategy in result.strategies:
        title = _paragraph(("Strategy: ", "bold"), (plain(strategy.name, one_line=True), style))
        lines += [Line(), title, *_code(strategy.lines, excerpts)]
        if strategy.feedback:
            lines.append(_paragraph(*_prose(strategy.feedback), indent=_INSET))
    if result.growth:
        lines += [Line(), *_growth(result.growth, excerpts)]
    # A slow program has more pressing things to read about than memory that is fine.
    if result.memory and (result.memory.worse or result.verdict != "inefficient"):
        lines += [Line(), *_memory(result.memory, excerpts)]
    if result.notes:
        lines.append(Line())
    lines += (_paragraph(("Note: ", "bold"), *_prose(note)) for note in result.notes)
    if result.tests and result.max_score:
        lines += [Line(), _marks(result, result.tests)]
    return lines


def _marks(result: Result, tests: PassCount) -> Line:
    """Tests are worth a mention only when some have failed."""
    spans: list[Span] = ["  ", (f"Marks: {result.score} of {result.max_score}", "bold")]
    if tests.passed < tests.total and result.verdict != "rejected":
        spans.append(f" ({tests.passed:,} of {counted(tests.total, 'test')} passed)")
    return _line(*spans)


def _growth(growth: Growth, excerpts: Mapping[int, Excerpt]) -> list[Line]:
    lines = [_classes("Growth", growth.growth_class, growth.reference_class)]
    by_advice: dict[str, list[HotSpot]] = {}
    for spot in growth.hot_spots:
        by_advice.setdefault(spot.advice, []).append(spot)
    for index, (advice, spots) in enumerate(by_advice.items()):
        numbers = sorted({spot.line for spot in spots})
        subject = "This line does" if len(numbers) == 1 else "These lines do"
        share = sum(spot.share for spot in spots)
        if index:
            lines.append(Line())
        lines += _code(numbers, excerpts)
        prose = _prose(f"{subject} {share:.0%} of the work. {advice}")
        lines.append(_paragraph(*prose, indent=_INSET))
    return lines


def _memory(memory: Memory, excerpts: Mapping[int, Excerpt]) -> list[Line]:
    title = _classes("Memory", memory.memory_class, memory.reference_class)
    return [title, *_code(sorted(memory.lines), excerpts)]


def _classes(subject: str, own: str, reference: str) -> Line:
    return _paragraph((f"{subject}: {plain(own)}", "bold"), f" (reference: {plain(reference)})")


def _prose(text: str) -> list[Span]:
    """Messages mark names and code with backticks."""
    pieces = _MARKED_CODE.split(plain(text))
    return [(piece, "cyan") if index % 2 else piece for index, piece in enumerate(pieces)]


def _line(*spans: Span) -> Line:
    return Line(spans)


def _paragraph(*spans: Span, indent: int = 2) -> Line:
    return Line(spans, indent, is_prose=True)


def _code(numbers: Iterable[int], excerpts: Mapping[int, Excerpt]) -> list[Line]:
    shown = [
        excerpts.get(number) or Excerpt(line=number, where=f"line {number}", text="")
        for number in numbers
    ]
    texts = [plain(excerpt.text, one_line=True).rstrip() for excerpt in shown]
    margin = min((len(text) - len(text.lstrip()) for text in texts), default=0)
    width = max((len(excerpt.where) for excerpt in shown), default=0)
    return [
        _line((f"    {plain(excerpt.where):<{width}} | ", "dim"), (text[margin:], "cyan"))
        for excerpt, text in zip(shown, texts, strict=True)
    ]
