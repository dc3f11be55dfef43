"""The part of `explain`'s page that is about written specs."""

from collections.abc import Iterator
from importlib.util import decode_source
from typing import Final

from rich.text import Text

from tracegrade.bundle.prepared import Exercise
from tracegrade.cli.rows import WIDTH, code, heading, row, student_row, traced_call
from tracegrade.matching.covers import Uncovered
from tracegrade.model.escaping import plain
from tracegrade.model.patterns import SpecLocation
from tracegrade.model.showing import show, show_series
from tracegrade.submission import Submission
from tracegrade.teaching.explain import Explanation, Failed, Hit, Miss

_NOT_SHOWN: Final = {
    "eclipsed": "a more distinctive one is about the same piece of the program",
    "gave way": "a spec that its `unless` names matches too",
}


class SpecPage:
    def __init__(self, bundle: Exercise, submission: Submission) -> None:
        self._bundle = bundle
        self._submission = submission

    def lines(self, explanation: Explanation, *, is_named: bool) -> Iterator[Text]:
        """A program that `is_named` by example needs no spec refined for it."""
        for hit in explanation.hits:
            yield from self._hit(hit)
        others = explanation.misses
        if others and not (explanation.hits or is_named):
            yield from self._miss(others[0])
            others = others[1:]
        if others:
            names = ", ".join(miss.spec.name for miss in others)
            yield Text()
            yield Text(f"No match, nearest first: {plain(names)}. --spec NAME says why.", "dim")

    def _hit(self, hit: Hit) -> Iterator[Text]:
        how = "fully" if hit.spec.efficient else "partially"
        yield from heading("Matches ", hit.spec.name, f" {how}", hit.choices, "bold green")
        for pair in hit.pairs:
            yield Text()
            yield self._spec_row(pair.observed)
            yield from (
                student_row(self._submission, "program", location) for location in pair.locations
            )
            yield row("on", traced_call(self._bundle, pair.input))
            if pair.ours == pair.theirs:
                yield row("both have", show_series(pair.ours, WIDTH))
            else:
                yield row("spec has", show_series(pair.ours, WIDTH))
                yield row("program has", show_series(pair.theirs, WIDTH))
        if hit.covered:
            yield Text()
        yield from (student_row(self._submission, "covered", location) for location in hit.covered)
        if hit.fate != "shown":
            reason = _NOT_SHOWN.get(hit.fate, "the verdict goes against it")
            yield Text()
            yield row("note", f"The student is not shown this match: {reason}.")

    def _miss(self, miss: Miss) -> Iterator[Text]:
        yield from heading("No match. Nearest: ", miss.spec.name, "", miss.choices, "bold yellow")
        yield Text()
        if miss.failed:
            yield from self._failed(miss.failed)
        for location, gap in miss.uncovered:
            yield student_row(self._submission, "uncovered", location)
            yield row("", f"{_work(gap)} on {traced_call(self._bundle, gap.input)}")
        if miss.failed or miss.uncovered:
            yield Text()
        if miss.obstacle:
            yield row("problem", miss.obstacle)
        elif miss.at_odds:
            too = "fast" if miss.spec.efficient else "slowly"
            yield row(
                "refinement", f"None: the program's work grows too {too} for this spec.", "bold"
            )
            yield row("", "`tracegrade draft` writes a spec for it.")
        elif miss.refinement:
            yield row("refinement", f"{miss.refinement.kind.capitalize()}.", "bold")
            yield row("", miss.refinement.advice)
            yield from (self._spec_row(other, "also fails") for other in miss.also_failing)
        else:
            yield row("refinement", "None fits: this looks like another strategy.", "bold")
            yield row("", "`tracegrade draft` writes a spec for it.")

    def _failed(self, failed: Failed) -> Iterator[Text]:
        start = max(0, (failed.missing or 0) - 1)
        yield self._spec_row(failed.observed)
        yield row("on", traced_call(self._bundle, failed.input))
        yield row("spec has", show_series(failed.values, WIDTH, start))
        if failed.missing is None:
            yield row("fails", "The program has these among others. A full match allows no others.")
        else:
            which = f"value {failed.missing + 1} of {len(failed.values)}"
            missing = show(failed.values[failed.missing], detailed=True)
            yield row("fails at", f"{missing} ({which})", "bold")
        yield Text()
        for series in failed.closest:
            yield student_row(self._submission, "closest", series.location)
            skipped = start if start < len(series.values) else 0
            yield row("", show_series(series.values, WIDTH, skipped))
        if not failed.closest:
            yield row("closest", "The program has nothing like it.")

    def _spec_row(self, observed: SpecLocation, label: str = "spec") -> Text:
        source = decode_source(self._bundle.files.get(observed.file, b"")).split("\n")
        text = "".join(source[observed.line - 1 : observed.line])
        return code(label, f"{observed.file}:{observed.line}", text)


def _work(gap: Uncovered) -> str:
    times = "once" if len(gap.runs) == 1 else f"{len(gap.runs)} times"
    if gap.call:
        return f"`{gap.call}` hides a loop, and runs {times}"
    return f"this loop starts {times} and makes {sum(gap.runs)} iterations"
