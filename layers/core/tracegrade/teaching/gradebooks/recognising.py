"""Telling which platform's gradebook a file is."""

from tracegrade.teaching.gradebooks.canvas_gradebook import read_canvas
from tracegrade.teaching.gradebooks.gradebook_parts import Gradebook, possible_headers
from tracegrade.teaching.gradebooks.moodle_gradebook import read_moodle
from tracegrade.teaching.gradebooks.moodle_worksheet import read_worksheet
from tracegrade.teaching.gradebooks.spreadsheet import GradebookError, readings


def read_gradebook(data: bytes) -> Gradebook:
    """Raises GradebookError."""
    for sheet in readings(data):
        headers = [*possible_headers(sheet)]
        # The surest sign comes first: a worksheet, too, has addresses and titles with brackets.
        for read in (read_canvas, read_worksheet, read_moodle):
            if gradebook := next(filter(None, map(read, headers)), None):
                return _usable(gradebook)
    raise GradebookError(
        "It is not a gradebook from Canvas (with the columns Student and ID), a grading worksheet "
        "from Moodle (Identifier and Grade), or Moodle's gradebook as plain text (Email address, "
        'and titles that end in "(Real)"). Export it again, and keep its header and its students.'
    )


def _usable(gradebook: Gradebook) -> Gradebook:
    if not gradebook.entries:
        raise GradebookError(f"This {gradebook.kind} has no students.")
    if not gradebook.columns:
        raise GradebookError(
            f"This {gradebook.kind} has no column for an assignment's points. Publish the "
            "assignment, and export the gradebook again."
        )
    return gradebook
