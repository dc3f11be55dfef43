"""Which column an assignment's marks go into."""

from collections.abc import Callable, Sequence

from tracegrade.model.escaping import plain
from tracegrade.teaching.gradebooks.gradebook_parts import Column, Gradebook
from tracegrade.teaching.gradebooks.spelling import squeezed, words
from tracegrade.teaching.gradebooks.spreadsheet import GradebookError


def choose_column(gradebook: Gradebook, assignment: str, asked: str | None = None) -> Column:
    """The one that was `asked` for, or that is named after the assignment, or the only one."""
    columns = gradebook.columns
    wanted = assignment if asked is None else asked
    tests: list[Callable[[Column], bool]] = [
        lambda column: column.title == wanted,
        lambda column: words(wanted) in (words(column.title), words(column.name)),
        lambda column: column.letter == asked,
        lambda column: squeezed(column.name) == squeezed(wanted),
        lambda column: _has_words(column.name if asked is None else column.title, wanted),
    ]
    fitting = next(filter(None, ([*filter(test, columns)] for test in tests)), [])
    if len(fitting) == 1:
        return fitting[0]
    if asked is None and len(columns) == 1:
        return columns[0]
    problem = "Several columns fit" if fitting else "No column of marks fits"
    raise GradebookError(
        f'{problem} "{wanted}". Choose one with --column, by its title or its letter:\n'
        + _listed(fitting or columns)
    )


def is_a_guess(gradebook: Gradebook, column: Column, assignment: str) -> bool:
    """Whether a column that was not asked for could be another assignment's."""
    return not gradebook.is_for_one_assignment and squeezed(column.name) != squeezed(assignment)


def _has_words(title: str, wanted: str) -> bool:
    """Whole words, or `hw1` would be found in `hw10`."""
    phrase, whole = " ".join(words(wanted)), f" {' '.join(words(title))} "
    return f" {phrase} " in whole or f" {phrase}s " in whole


def _listed(columns: Sequence[Column]) -> str:
    return "\n".join(f"  {c.letter:<3} {plain(c.title, one_line=True)}" for c in columns)
