"""The one way in for a submitted file."""

import os

from tracegrade.submission.contents import Submission, SubmissionError
from tracegrade.submission.document import read_text, to_text
from tracegrade.submission.formats import is_zip
from tracegrade.submission.limits import MAX_FILE_BYTES
from tracegrade.submission.meaning import as_meant
from tracegrade.submission.neighbours import with_neighbours
from tracegrade.submission.search_path import SearchPath
from tracegrade.submission.shelves import DiskShelf
from tracegrade.submission.wanted import Wanted


def read_submission(
    data: str | bytes, file: str, wanted: Wanted, folder: str | None = None
) -> Submission:
    """The program in a script, notebook or zip, and the student's other files that it imports.

    The content decides what kind of file it is, never its name.

    Args:
        data: A caller need read only `MAX_FILE_BYTES + 1` bytes.
        file: The file's name or path.
        wanted: Picks the solution out of a zip, and tells a classmate's work from a helper.
        folder: Where on disk the file was read from, or None for an upload. A zip never uses it.

    Raises:
        SubmissionError: There is no program, or it is past a limit.
    """
    if len(data) > MAX_FILE_BYTES:
        advice = (
            "Clear the notebook's outputs, save it, and hand it in again."
            if file.lower().endswith(".ipynb")
            else f"Hand in just the .py file or notebook with {wanted.subject}."
        )
        raise SubmissionError(
            f"The file is too large: the limit is {MAX_FILE_BYTES // 10**6} MB. {advice}"
        )
    return as_meant(_read(data, file, wanted, folder), wanted)


def _read(data: str | bytes, file: str, wanted: Wanted, folder: str | None) -> Submission:
    if isinstance(data, bytes) and is_zip(data):
        from tracegrade.submission.zips import read_zip  # `zipfile` is slow to import

        return read_zip(data, wanted)
    main = read_text(to_text(data), wanted)
    if folder is None:
        return main
    shelf, name = DiskShelf(folder), os.path.basename(file)
    search = SearchPath(shelf, [shelf.root], shelf.path_of(name), wanted.given or frozenset())
    return with_neighbours(main, name, search, wanted)
