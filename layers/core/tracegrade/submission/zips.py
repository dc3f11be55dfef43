"""Finding the solution in a zip. Nothing is written to disk, so a name is only a label."""

import io
import re
import warnings
import zlib
from dataclasses import replace
from typing import Final
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from tracegrade.submission import limits
from tracegrade.submission.contents import Submission, SubmissionError, listed
from tracegrade.submission.document import read_text, to_text
from tracegrade.submission.formats import is_zip, refuse_zipped_documents
from tracegrade.submission.lexing import defines
from tracegrade.syntax.definitions import folded

_LITTER: Final = re.compile(
    r"""
    (?:^|/) (?: \.(?!\.?/) | (?:__MACOSX|__pycache__|site-packages|node_modules)/ )
  | (?:^|/) (?: venv|env ) / (?: bin|Scripts|lib|include ) /
  | (?: /|~|\.bak|\.orig|Thumbs\.db|desktop\.ini )$
    """,
    re.VERBOSE | re.IGNORECASE,
)
_ENTRY: Final = b"PK\x01\x02"
_ENCRYPTED: Final = 1
_MAX_NAME: Final = 80
_ADVICE: Final = "Hand in just the .py file or notebook with your function."
# What `zipfile` raises for damaged input, beside its own error.
_DAMAGE: Final = (BadZipFile, zlib.error, EOFError, ValueError, OverflowError, NotImplementedError)


def read_zip(data: bytes, function: str) -> Submission:
    # Counted first, because opening the zip builds an object for each entry.
    if data.count(_ENTRY) > limits.MAX_ZIP_ENTRIES:
        raise _too_large(f"{limits.MAX_ZIP_ENTRIES:,} files")
    try:
        with warnings.catch_warnings(action="ignore"), ZipFile(io.BytesIO(data)) as archive:
            refuse_zipped_documents(archive.namelist())
            return replace(_find_solution(archive, function), neighbours=_modules(archive))
    except _DAMAGE as error:
        raise SubmissionError(f"This zip is damaged, so it cannot be opened. {_ADVICE}") from error


def _find_solution(archive: ZipFile, function: str) -> Submission:
    entries = [entry for entry in archive.infolist() if not _LITTER.search(_path(entry))]
    if not entries:
        raise SubmissionError(f"This zip is empty. {_ADVICE}")
    # Any name will do, but a README that quotes the function must not rival the .py beside it.
    python = [entry for entry in entries if _path(entry).lower().endswith((".py", ".ipynb"))]
    found, problem = _search(archive, python, function)
    if not found and not problem:
        others = set(entries).difference(python)
        found, problem = _search(archive, [e for e in entries if e in others], function)
    if found:
        return _choose(found, function)
    if problem:
        raise problem
    if len(only := python or entries) == 1:
        # Grading it tells the student which functions it has instead.
        return _choose([(_name(only[0]), _read(only[0], _unzip(archive, only[0]), function))], "")
    names = listed([_name(entry) for entry in python or entries])
    raise SubmissionError(
        f"No Python file in this zip defines `{function}`. It holds {names}. "
        f"Check the function's name. {_ADVICE}"
    )


def _modules(archive: ZipFile) -> frozenset[str]:
    paths = (path for path in map(_path, archive.infolist()) if not _LITTER.search(path))
    return frozenset(
        part for path in paths if path.endswith(".py") for part in path[:-3].split("/")
    )


def _search(
    archive: ZipFile, entries: list[ZipInfo], function: str
) -> tuple[list[tuple[str, Submission]], SubmissionError | None]:
    """The files that define `function`, and why one that mentions it could not be read."""
    if len(entries) > limits.MAX_ZIP_CANDIDATES:
        raise _too_large(f"{limits.MAX_ZIP_CANDIDATES} files that could be the solution")
    if sum(max(e.file_size, e.compress_size) for e in entries) > limits.MAX_UNZIPPED_BYTES:
        raise _too_large(f"{limits.MAX_UNZIPPED_BYTES // 10**6} MB when unzipped")
    found, problem, code = [], None, 0
    for entry in entries:
        data = _unzip(archive, entry)
        if not _mentions(data, function):
            continue
        code += min(len(data), limits.MAX_SOURCE_BYTES)  # at most: a notebook has outputs too
        if code > limits.MAX_ZIP_SOURCE_BYTES:
            raise _too_large(f"{limits.MAX_ZIP_SOURCE_BYTES // 1000} kB of code")
        try:
            submission = _read(entry, data, function)
        except SubmissionError as error:
            problem = problem or error
            continue
        if defines(submission.source, function):
            found.append((_name(entry), submission))
    return found, problem


def _mentions(data: bytes, function: str) -> bool:
    try:
        return folded(function) in folded(to_text(data))
    except SubmissionError:
        return False


def _choose(found: list[tuple[str, Submission]], function: str) -> Submission:
    names = listed([name for name, _ in found])
    if len({submission.source.strip() for _, submission in found}) > 1:
        raise SubmissionError(
            f"Several files in this zip define `{function}`: {names}. "
            "Hand in only the one that should be graded."
        )
    name, submission = found[0]
    note = f"From the zip, only {name} was graded."
    if len(found) > 1:
        note += f" Several files define `{function}`, all with the same code: {names}."
    return replace(submission, notes=(note, *submission.notes))


def _unzip(archive: ZipFile, entry: ZipInfo) -> bytes:
    if entry.flag_bits & _ENCRYPTED:
        raise SubmissionError(f"This zip is locked with a password. {_ADVICE}")
    # `zipfile` bounds how much it inflates at a time only for these two methods.
    if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        raise SubmissionError(f"This zip uses an unusual kind of compression. {_ADVICE}")
    with archive.open(entry) as member:
        return member.read(entry.file_size)  # a size that lies fails the checksum


def _read(entry: ZipInfo, data: bytes, function: str) -> Submission:
    if is_zip(data):
        raise SubmissionError(f"This zip holds {_name(entry)}, which is not Python code. {_ADVICE}")
    try:
        return read_text(to_text(data), function)
    except SubmissionError as error:
        raise SubmissionError(f"{_name(entry)}, in the zip: {error}") from error


def _path(entry: ZipInfo) -> str:
    return entry.filename.replace("\\", "/")


def _name(entry: ZipInfo) -> str:
    path = "".join(c if c.isprintable() else "?" for c in _path(entry)[-_MAX_NAME - 1 :])
    return f"`{path}`" if len(path) <= _MAX_NAME else f"`...{path}`"


def _too_large(limit: str) -> SubmissionError:
    return SubmissionError(f"This zip is too large: the limit is {limit}. {_ADVICE}")
