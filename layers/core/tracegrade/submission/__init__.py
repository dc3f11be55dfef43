"""From the bytes that a student handed in to Python source. Nothing here runs that source."""

from tracegrade.submission.contents import Submission, SubmissionError
from tracegrade.submission.diagnosis import explain_syntax_error
from tracegrade.submission.limits import MAX_FILE_BYTES
from tracegrade.submission.reading import read_submission
from tracegrade.submission.wanted import Wanted

__all__ = [
    "MAX_FILE_BYTES",
    "Submission",
    "SubmissionError",
    "Wanted",
    "explain_syntax_error",
    "read_submission",
]
