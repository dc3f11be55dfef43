"""`report --gradebook`: checking the teacher's file, filling it in, and saying what was done."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Final

from tracegrade.cli.safe_writing import replace_file, require_writable
from tracegrade.cli.usage import UsageError
from tracegrade.model.escaping import plain
from tracegrade.model.marks import rounded
from tracegrade.model.result import Result
from tracegrade.model.showing import counted
from tracegrade.model.students import Student
from tracegrade.teaching import gradebooks
from tracegrade.teaching.gradebooks import Column, Entry, Filled, Gradebook, GradebookError, Pairing

_EXAMPLES: Final = 3
_ADVICE: Final = {
    "canvas": "Use the gradebook of the Canvas course that the download is from.",
    "moodle": "Use the grading worksheet of the same assignment as the download.",
}
_GENERAL_ADVICE: Final = "A student needs the id, login, e-mail address or name that it has."


@dataclass(frozen=True)
class _Plan:
    gradebook: Gradebook
    column: Column
    maximum: float | None
    pairing: Pairing


@dataclass(frozen=True)
class GradebookFile:
    """Each method raises UsageError for a file that cannot be filled in, and changes nothing."""

    path: Path
    column: str | None = None
    max_score: float | None = None

    def check(self, assignment: str, students: Sequence[Student]) -> None:
        self._plan(assignment, students)
        target = self.path.resolve()
        require_writable(self.path, target.parent)
        if not os.access(target, os.W_OK):
            raise UsageError(f"Cannot write {self.path}: it is read-only.")

    def fill(
        self, assignment: str, students: Sequence[Student], results: Mapping[Student, Result]
    ) -> None:
        """The file is read again, in case it was saved while the class was being graded."""
        plan = self._plan(assignment, students)
        filled = gradebooks.fill(
            plan.gradebook, plan.column, plan.maximum, plan.pairing.rows, results
        )
        is_guessed = gradebooks.is_a_guess(plan.gradebook, plan.column, assignment)
        if filled.replaced and is_guessed and self.column is None:
            raise UsageError(
                f'{self.path} was not changed: the column "{plan.column.title}" has other marks '
                f"in it, and may be another assignment's. If it is {assignment}'s, add "
                f"--column {plan.column.letter}."
            )
        replace_file(self.path.resolve(), filled.content, durable=True)
        where = f'the column "{plan.column.title}" of {self.path}, a {plan.gradebook.kind}'
        _say(f"Filled in {where}. Marks: {len(filled.marked):,}.")
        marked = [results[student] for student in filled.marked]
        for line in _scaling(plan.maximum, marked):
            _say(line)
        _account_for(plan.pairing, filled, results)

    def _plan(self, assignment: str, students: Sequence[Student]) -> _Plan:
        with self._blamed():
            with self.path.open("rb") as stream:
                gradebook = gradebooks.read_gradebook(stream.read(gradebooks.MAX_BYTES + 1))
            column = gradebooks.choose_column(gradebook, assignment, self.column)
            maximum = self.max_score or gradebooks.maximum_of(gradebook, column)
            pairing = gradebooks.pair(students, gradebook.entries)
            if not pairing.rows:
                raise GradebookError(_no_match(students, gradebook))
        return _Plan(gradebook, column, maximum, pairing)

    @contextmanager
    def _blamed(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise UsageError(f"Cannot read {self.path}: {error.strerror}.") from error
        except GradebookError as error:
            raise UsageError(f"Cannot fill in {self.path}. {error}") from error


def print_list(heading: str, items: Iterable[str]) -> None:
    """Nothing, if there are no items."""
    if lines := [f"  {item}" for item in items]:
        for line in (f"{heading} ({len(lines):,}):", *lines):
            _say(line)


def _account_for(pairing: Pairing, filled: Filled, results: Mapping[Student, Result]) -> None:
    rows = pairing.rows
    print_list(
        "Matched by name alone",
        (f"{student.label}: {_row(rows[student])}" for student in pairing.by_name),
    )
    print_list(
        "Replaced a different mark",
        (f"{s.label}: {old} is now {new}" for s, (old, new) in filled.replaced.items()),
    )
    print_list(
        "Given 0, because what they handed in could not be graded",
        (s.label for s in filled.marked if results[s].verdict == "rejected"),
    )
    print_list(
        "Left as it was",
        (f"{s.label}: {text}, and earned {_marks(results[s])}" for s, text in filled.kept.items()),
    )
    print_list(
        "Not filled in, because the match is not certain",
        (
            f"{student.label}: could be {' or '.join(map(_row, entries[:_EXAMPLES]))}"
            + (" or others" if len(entries) > _EXAMPLES else "")
            for student, entries in pairing.ambiguous.items()
        ),
    )
    print_list("Handed in, but not in the gradebook", (s.label for s in pairing.without_row))
    print_list("In the gradebook, but handed in nothing", map(_row, pairing.without_student))
    if late := sum(bool(student.late) for student in filled.marked):
        _say(f"Nothing was taken off for {counted(late, 'late submission')}.")


def _scaling(maximum: float | None, results: Iterable[Result]) -> Iterator[str]:
    """A course's results can have several maxima, if its bundle changed."""
    for own in Counter(result.max_score for result in results):
        if not own:
            yield "The bundle gives no points, so its marks are 0. Set them with `points=`."
        elif maximum is None:
            yield (
                f"The file gives no maximum, so the marks are out of {own}. If the assignment is "
                "worth something else, run this again with --max-score."
            )
        elif maximum != own:
            yield f"Marks out of {own} were scaled to a maximum of {rounded(maximum)}."


def _no_match(students: Sequence[Student], gradebook: Gradebook) -> str:
    ours = "; ".join(student.label for student in students[:_EXAMPLES])
    theirs = "; ".join(map(_row, gradebook.entries[:_EXAMPLES]))
    return (
        f"No student has a certain match in this {gradebook.kind}. "
        f"{_ADVICE.get(students[0].origin, _GENERAL_ADVICE)}\n"
        f"  The class starts with: {plain(ours, one_line=True)}\n"
        f"  The file starts with: {plain(theirs, one_line=True)}"
    )


def _row(entry: Entry) -> str:
    details = [*entry.ids.values()][:1]
    return f"{entry.name} ({', '.join([*details, f'row {entry.row + 1}'])})"


def _marks(result: Result) -> str:
    return f"{result.score} of {result.max_score}"


def _say(line: str) -> None:
    print(plain(line, one_line=True))
