"""One file that is not a zip: a script or a notebook."""

from dataclasses import replace

from tracegrade.submission.contents import Submission, SubmissionError
from tracegrade.submission.decoding import (
    check_size,
    decode,
    normalise,
    repaired,
    without_half_characters,
)
from tracegrade.submission.exports import restored
from tracegrade.submission.formats import is_notebook, refuse_binary, refuse_documents
from tracegrade.submission.magics import script_to_python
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
        from tracegrade.submission.notebook import read_notebook  # Slow to import.

        submission = repaired(read_notebook(text, wanted))
    else:
        check_size(text, wanted)
        submission = _plain(restored(text, wanted.names), wanted)
    return replace(submission, is_script=not wanted.names)


def read_plain(text: str, wanted: Wanted) -> Submission:
    """The code of a .py file that is imported, which may be empty."""
    check_size(text, wanted)
    return _plain(Submission(text), wanted)


def _plain(file: Submission, wanted: Wanted) -> Submission:
    source = script_to_python(file.source)
    note = "Lines that start with % or ! work only in a notebook, so they were ignored."
    notes = file.notes if source == file.source else (*file.notes, note)
    submission = repaired(replace(file, source=without_half_characters(source), notes=notes))
    if not wanted.shares_its_file:
        return submission
    from tracegrade.submission.salvage import without_broken_blocks  # Slow to import.

    return without_broken_blocks(submission, wanted)
