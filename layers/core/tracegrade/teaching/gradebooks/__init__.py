"""Filling in a gradebook that a teacher exported from Canvas or Moodle.

`read_gradebook` finds its students and columns, `choose_column` the column for an assignment,
`pair` each student's row, and `fill` writes the marks. None of them touches a file.
"""

from tracegrade.teaching.gradebooks.column_choice import choose_column, is_a_guess
from tracegrade.teaching.gradebooks.filling import Filled, fill, maximum_of
from tracegrade.teaching.gradebooks.gradebook_parts import Column, Entry, Gradebook
from tracegrade.teaching.gradebooks.pairing import Pairing, pair
from tracegrade.teaching.gradebooks.recognising import read_gradebook
from tracegrade.teaching.gradebooks.spreadsheet import MAX_BYTES, GradebookError

__all__ = [
    "MAX_BYTES",
    "Column",
    "Entry",
    "Filled",
    "Gradebook",
    "GradebookError",
    "Pairing",
    "choose_column",
    "fill",
    "is_a_guess",
    "maximum_of",
    "pair",
    "read_gradebook",
]
