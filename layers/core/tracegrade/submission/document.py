"""One file that is not a zip: a script or a notebook."""

from dataclasses import replace

from tracegrade.submission.contents import Submission, SubmissionError, listed
from tracegrade.submission.decoding import (
    check_size,
    decode,
    normalise,
    repaired,
    without_half_characters,
)
from tracegrade.submission.formats import refuse_binary, refuse_documents
from tracegrade.submission.lexing import definitions
from tracegrade.submission.magics import script_to_python
from tracegrade.submission.notebook import is_notebook, read_notebook


def to_text(data: str | bytes) -> str:
    """Raises SubmissionError for a PDF, a picture and anything else that is not plain text."""
    if isinstance(data, str):
        refuse_documents(data[:1000].encode(errors="replace"))
    else:
        refuse_documents(data)
        data = decode(data)
    refuse_binary(data.rstrip("\x00") or data)
    return normalise(data)


def read_text(text: str, function: str) -> Submission:
    if not text or text.isspace():
        raise SubmissionError(
            "The file is empty. Save your work in the editor, then hand the file in again."
        )
    submission = read_notebook(text, function) if is_notebook(text) else _read_script(text)
    return _noting_redefinition(repaired(submission), function)


def _read_script(text: str) -> Submission:
    check_size(text)
    source = script_to_python(text)
    if source == text:
        return Submission(without_half_characters(source))
    note = "Lines that start with % or ! work only in a notebook, so they were ignored."
    return Submission(without_half_characters(source), (note,))


def _noting_redefinition(submission: Submission, function: str) -> Submission:
    found = definitions(submission.source, function)
    if len(found) < 2:
        return submission
    graded, _ = max(found, key=lambda definition: (definition[1] == function, definition[0]))
    places = listed([submission.where(line) for line, _ in found], "; ")
    note = (
        f"`{function}` is defined {'twice' if len(found) == 2 else f'{len(found)} times'} "
        f"({places}). Only the definition on {submission.where(graded)} counts."
    )
    return replace(submission, notes=(*submission.notes, note))
