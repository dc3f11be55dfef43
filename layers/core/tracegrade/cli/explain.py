"""`tracegrade explain BUNDLE FILE`"""

import argparse
import os
from collections.abc import Iterator, Sequence
from importlib.util import decode_source
from typing import Final

from rich.text import Text

from tracegrade.bundle.homework import blaming_part, exercises_of
from tracegrade.bundle.loading import load_bundle
from tracegrade.bundle.prepared import Bundle, Exercise
from tracegrade.cli.render import VERDICT_STYLES
from tracegrade.cli.terminal import console
from tracegrade.cli.usage import UsageError
from tracegrade.grading.evidence import Unreadable
from tracegrade.grading.examining import examine_file
from tracegrade.grading.gathering import record_reference
from tracegrade.grading.grader import Graded, conclude
from tracegrade.matching.covers import Uncovered
from tracegrade.model.escaping import plain
from tracegrade.model.patterns import SpecLocation
from tracegrade.model.result import Result
from tracegrade.model.showing import show, show_call, show_series
from tracegrade.model.traces import Location
from tracegrade.submission import Submission
from tracegrade.teaching.explain import Explanation, Failed, Hit, Miss, explain

_WIDTH: Final = 72
_LABEL: Final = 11
_NOT_SHOWN: Final = {
    "eclipsed": "a more distinctive one is about the same piece of the program",
    "gave way": "a spec that its `unless` names matches too",
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("bundle", metavar="BUNDLE", help="the assignment's folder")
    parser.add_argument("file", metavar="FILE", help="one student's script, notebook or zip")
    parser.add_argument("--spec", metavar="NAME", help="explain this spec, not the nearest one")


def run(args: argparse.Namespace) -> int:
    if not os.path.isfile(args.file):
        raise UsageError(f"There is no file {args.file}. explain takes one program.")
    bundle = load_bundle(args.bundle)
    exercises = _to_explain(bundle, args.spec)
    graded = [_graded(args.file, exercise, bundle) for exercise in exercises]
    if all(isinstance(each.evidence.flaw, Unreadable) for each in graded):
        raise UsageError(f"{args.file}: {graded[0].result.message}")
    pages = [Text("\n").join(_explained(each, args.spec)) for each in graded]
    console().print(Text("\n\n").join(pages), soft_wrap=True)
    return 0


def _to_explain(bundle: Bundle, only: str | None) -> list[Exercise]:
    """The exercises that have the spec named `only`, or else any spec."""
    exercises = exercises_of(bundle)
    names = dict.fromkeys(spec.name for exercise in exercises for spec in exercise.specs)
    if not names:
        raise UsageError("This bundle has no specs yet. `tracegrade draft` writes one.")
    if only not in (None, *names):
        raise UsageError(f"No spec is named {only}. The bundle has {', '.join(names)}.")
    return [e for e in exercises if any(only in (None, spec.name) for spec in e.specs)]


def _graded(file: str, exercise: Exercise, bundle: Bundle) -> Graded:
    with blaming_part(exercise.part, bundle.files):
        return conclude(examine_file(file, exercise))


def _explained(graded: Graded, only: str | None) -> Iterator[Text]:
    evidence, result = graded.evidence, graded.result
    yield _verdict(result)
    if graded.decision.flaw:
        yield _row("", result.message)
        yield _row("", "Only correct programs are matched.")
    else:
        explanation = explain(graded, record_reference(evidence.bundle), only=only)
        yield from _Page(evidence.bundle, evidence.submission).lines(explanation)


class _Page:
    def __init__(self, bundle: Exercise, submission: Submission) -> None:
        self._bundle = bundle
        self._submission = submission

    def lines(self, explanation: Explanation) -> Iterator[Text]:
        for hit in explanation.hits:
            yield from self._hit(hit)
        others = explanation.misses
        if not explanation.hits:
            yield from self._miss(others[0])
            others = others[1:]
        if others:
            names = ", ".join(miss.spec.name for miss in others)
            yield Text()
            yield Text(f"No match, nearest first: {plain(names)}. --spec NAME says why.", "dim")

    def _hit(self, hit: Hit) -> Iterator[Text]:
        how = "fully" if hit.spec.efficient else "partially"
        yield from _heading("Matches ", hit.spec.name, f" {how}", hit.choices, "bold green")
        for pair in hit.pairs:
            yield Text()
            yield self._spec_row(pair.observed)
            yield from (self._student_row("program", location) for location in pair.locations)
            yield _row("on", self._input(pair.input))
            if pair.ours == pair.theirs:
                yield _row("both have", show_series(pair.ours, _WIDTH))
            else:
                yield _row("spec has", show_series(pair.ours, _WIDTH))
                yield _row("program has", show_series(pair.theirs, _WIDTH))
        if hit.covered:
            yield Text()
        yield from (self._student_row("covered", location) for location in hit.covered)
        if hit.fate != "shown":
            reason = _NOT_SHOWN.get(hit.fate, "the verdict goes against it")
            yield Text()
            yield _row("note", f"The student is not shown this match: {reason}.")

    def _miss(self, miss: Miss) -> Iterator[Text]:
        yield from _heading("No match. Nearest: ", miss.spec.name, "", miss.choices, "bold yellow")
        yield Text()
        if miss.failed:
            yield from self._failed(miss.failed)
        for location, gap in miss.uncovered:
            yield self._student_row("uncovered", location)
            yield _row("", f"{_work(gap)} on {self._input(gap.input)}")
        if miss.failed or miss.uncovered:
            yield Text()
        if miss.obstacle:
            yield _row("problem", miss.obstacle)
        elif miss.at_odds:
            too = "fast" if miss.spec.efficient else "slowly"
            yield _row(
                "refinement", f"None: the program's work grows too {too} for this spec.", "bold"
            )
            yield _row("", "`tracegrade draft` writes a spec for it.")
        elif miss.refinement:
            yield _row("refinement", f"{miss.refinement.kind.capitalize()}.", "bold")
            yield _row("", miss.refinement.advice)
            yield from (self._spec_row(other, "also fails") for other in miss.also_failing)
        else:
            yield _row("refinement", "None fits: this looks like another strategy.", "bold")
            yield _row("", "`tracegrade draft` writes a spec for it.")

    def _failed(self, failed: Failed) -> Iterator[Text]:
        start = max(0, (failed.missing or 0) - 1)
        yield self._spec_row(failed.observed)
        yield _row("on", self._input(failed.input))
        yield _row("spec has", show_series(failed.values, _WIDTH, start))
        if failed.missing is None:
            yield _row(
                "fails", "The program has these among others. A full match allows no others."
            )
        else:
            which = f"value {failed.missing + 1} of {len(failed.values)}"
            missing = show(failed.values[failed.missing], detailed=True)
            yield _row("fails at", f"{missing} ({which})", "bold")
        yield Text()
        for series in failed.closest:
            yield self._student_row("closest", series.location)
            skipped = start if start < len(series.values) else 0
            yield _row("", show_series(series.values, _WIDTH, skipped))
        if not failed.closest:
            yield _row("closest", "The program has nothing like it.")

    def _spec_row(self, observed: SpecLocation, label: str = "spec") -> Text:
        source = decode_source(self._bundle.files.get(observed.file, b"")).split("\n")
        text = "".join(source[observed.line - 1 : observed.line])
        return _code(label, f"{observed.file}:{observed.line}", text)

    def _student_row(self, label: str, location: Location) -> Text:
        text = self._submission.text(location.line)
        row = _code(label, self._submission.where(location.line), text)
        part = location.variable
        if not part and location.kind != "loop" and location.end_line == location.line:
            part = text.encode()[location.column : location.end_column].decode(errors="replace")
        if part and part != text.strip():
            row.append(f"   <- {plain(part[:_WIDTH], one_line=True)}", "dim")
        return row

    def _input(self, number: int) -> str:
        arguments = self._bundle.inputs[number].arguments
        return show_call(self._bundle.function, arguments, detailed=True)


def _verdict(result: Result) -> Text:
    verdict = (result.verdict, VERDICT_STYLES[result.verdict])
    title = f"{result.file}, part {result.part}" if result.part else result.file
    line = Text.assemble((plain(title, one_line=True), "bold"), ": ", verdict)
    if growth := result.growth:
        line.append(f", growth {growth.growth_class} (reference: {growth.reference_class})")
    return line


def _heading(
    before: str, name: str, after: str, choices: Sequence[tuple[str, bool]], style: str
) -> Iterator[Text]:
    chosen = ", ".join(f"{choice!r}={value}" for choice, value in choices)
    yield Text()
    yield Text.assemble(before, (plain(name), style), after, plain(chosen and f", with {chosen}"))


def _work(gap: Uncovered) -> str:
    times = "once" if len(gap.runs) == 1 else f"{len(gap.runs)} times"
    if gap.call:
        return f"`{gap.call}` hides a loop, and runs {times}"
    return f"this loop starts {times} and makes {sum(gap.runs)} iterations"


def _row(label: str, text: str, style: str = "") -> Text:
    return Text.assemble((f"  {label:<{_LABEL}} ", "dim"), (plain(text, one_line=True), style))


def _code(label: str, where: str, text: str) -> Text:
    return _row(label, f"{where} | ").append(plain(text.strip()[:200], one_line=True), "cyan")
