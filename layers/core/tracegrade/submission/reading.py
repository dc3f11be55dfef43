"""The one way in for a submitted file."""

from tracegrade.submission.contents import Submission, SubmissionError
from tracegrade.submission.document import read_text, to_text
from tracegrade.submission.formats import is_zip
from tracegrade.submission.limits import MAX_FILE_BYTES
from tracegrade.submission.wanted import Wanted


def read_submission(data: str | bytes, file: str, wanted: Wanted) -> Submission:
    """The program in a script, notebook or zip. Raises SubmissionError if there is none.

    The content decides what kind of file it is: its name, `file`, only improves a message.
    `function` picks the solution out of a zip. A caller need read only `MAX_FILE_BYTES + 1` bytes.
    """
    function = wanted.names[0] if wanted.names else ""
    if len(data) > MAX_FILE_BYTES:
        advice = (
            "Clear the notebook's outputs, save it, and hand it in again."
            if file.lower().endswith(".ipynb")
            else "Hand in just the .py file or notebook with your function."
        )
        raise SubmissionError(
            f"The file is too large: the limit is {MAX_FILE_BYTES // 10**6} MB. {advice}"
        )
    if isinstance(data, bytes) and is_zip(data):
        from tracegrade.submission.zips import read_zip  # `zipfile` is slow to import

        return read_zip(data, function)
    return read_text(to_text(data), function)
