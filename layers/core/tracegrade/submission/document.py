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
from tracegrade.submission.defined_names import definitions
from tracegrade.submission.formats import refuse_binary, refuse_documents
from tracegrade.submission.magics import script_to_python
from tracegrade.submission.notebook import is_notebook, read_notebook
from tracegrade.submission.salvage import without_broken_blocks
from tracegrade.submission.wanted import Wanted


def to_text(data: str | bytes) -> str:
    """Raises SubmissionError for a PDF, a picture and anything else that is not plain text."""
    if isinstance(data, str):
        refuse_documents(data[:1000].encode(errors="replace"))
    else:
        refuse_documents(data)
        data = decode(data)
    refuse_binary(data.rstrip("\x00") or data)
    return normalise(data)


def read_text(text: str, wanted: Wanted) -> Submission:
    if not text or text.isspace():
        raise SubmissionError(
            "The file is empty. Save your work in the editor, then hand the file in again."
        )
    if is_notebook(text):
        submission = repaired(read_notebook(text, wanted))
    else:
        submission = read_plain(text, wanted)
    for name in wanted.names:
        submission = _noting_redefinition(submission, name)
    return replace(submission, is_script=not wanted.names)


def read_plain(text: str, wanted: Wanted) -> Submission:
    """The code of a .py file, which may be empty."""
    check_size(text, wanted)
    source = script_to_python(text)
    note = "Lines that start with % or ! work only in a notebook, so they were ignored."
    notes = () if source == text else (note,)
    submission = repaired(Submission(without_half_characters(source), notes))
    return without_broken_blocks(submission, wanted) if wanted.shares_its_file else submission


def _noting_redefinition(submission: Submission, name: str) -> Submission:
    found = definitions(submission.source, name)
    if len(found) < 2:
        return submission
    graded, _ = max(found, key=lambda definition: (definition[1] == name, definition[0]))
    places = listed([submission.where(line) for line, _ in found], "; ")
    note = (
        f"`{name}` is defined {'twice' if len(found) == 2 else f'{len(found)} times'} "
        f"({places}). Only the definition on {submission.where(graded)} counts."
    )
    return replace(submission, notes=(*submission.notes, note))
