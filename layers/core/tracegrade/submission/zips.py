"""Reading a zip that is one submission. Nothing is written to disk."""

import io
import warnings
import zlib
from dataclasses import replace
from functools import partial
from typing import Final
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from tracegrade.submission import limits
from tracegrade.submission.contents import Submission, SubmissionError
from tracegrade.submission.formats import refuse_zipped_documents
from tracegrade.submission.passed_over import note_on_other_work
from tracegrade.submission.piles import Member, Pile, refusal, too_large
from tracegrade.submission.wanted import Wanted

ENTRY: Final = b"PK\x01\x02"
"""The start of each entry in a zip's index."""
DAMAGE: Final = (BadZipFile, zlib.error, EOFError, ValueError, OverflowError, NotImplementedError)
"""What `zipfile` raises for damaged input."""
_ENCRYPTED: Final = 1


def read_zip(data: bytes, wanted: Wanted) -> Submission:
    # Counted first, because opening the zip builds an object for each entry.
    if data.count(ENTRY) > limits.MAX_ZIP_ENTRIES:
        raise too_large("zip", f"{limits.MAX_ZIP_ENTRIES:,} files", wanted)
    try:
        with warnings.catch_warnings(action="ignore"), ZipFile(io.BytesIO(data)) as archive:
            refuse_zipped_documents(archive.namelist())
            return _solution([_member(archive, e, wanted) for e in archive.infolist()], wanted)
    except DAMAGE as error:
        raise refusal("This zip is damaged, so it cannot be opened.", wanted) from error


def obstacle_to(entry: ZipInfo) -> str:
    """Why it cannot be unzipped, to follow the name of the zip or the file. Empty if it can."""
    if entry.flag_bits & _ENCRYPTED:
        return "is locked with a password"
    # `zipfile` bounds how much it inflates at a time only for these two methods.
    if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        return "uses an unusual kind of compression"
    return ""


def _solution(members: list[Member], wanted: Wanted) -> Submission:
    try:
        choice = Pile(members, wanted, "zip").solution()
    except SubmissionError as error:
        if note := note_on_other_work(members, "", wanted):
            raise SubmissionError(f"{error} {note}") from error
        raise
    if note := note_on_other_work(members, choice.path, wanted):
        return replace(choice.submission, notes=(*choice.submission.notes, note))
    return choice.submission


def _member(archive: ZipFile, entry: ZipInfo, wanted: Wanted) -> Member:
    size = max(entry.file_size, entry.compress_size)
    return Member(entry.filename.replace("\\", "/"), size, partial(_unzip, archive, entry, wanted))


def _unzip(archive: ZipFile, entry: ZipInfo, wanted: Wanted) -> bytes:
    if obstacle := obstacle_to(entry):
        raise refusal(f"This zip {obstacle}.", wanted)
    with archive.open(entry) as member:
        return member.read(entry.file_size)  # a size that lies fails the checksum
