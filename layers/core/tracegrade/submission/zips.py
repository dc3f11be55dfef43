"""Finding the solution in a zip. Nothing is written to disk, so a name is only a label."""

import io
import re
import warnings
import zlib
from collections.abc import Callable
from dataclasses import replace
from itertools import takewhile
from typing import Final, TypeAlias
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from tracegrade.submission import limits
from tracegrade.submission.contents import Submission, SubmissionError, listed, printable
from tracegrade.submission.defined_names import defined
from tracegrade.submission.document import read_text, to_text
from tracegrade.submission.formats import is_zip, refuse_zipped_documents
from tracegrade.submission.main_file import Candidate, are_copies, likeliest
from tracegrade.submission.neighbours import with_neighbours
from tracegrade.submission.search_path import SearchPath
from tracegrade.submission.shelves import ZipShelf
from tracegrade.submission.wanted import Wanted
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
# What `zipfile` raises for damaged input, beside its own error.
_DAMAGE: Final = (BadZipFile, zlib.error, EOFError, ValueError, OverflowError, NotImplementedError)

_Found: TypeAlias = dict[Candidate, Submission | SubmissionError]


def read_zip(data: bytes, wanted: Wanted) -> Submission:
    # Counted first, because opening the zip builds an object for each entry.
    if data.count(_ENTRY) > limits.MAX_ZIP_ENTRIES:
        raise _too_large(f"{limits.MAX_ZIP_ENTRIES:,} files", wanted)
    try:
        with warnings.catch_warnings(action="ignore"), ZipFile(io.BytesIO(data)) as archive:
            refuse_zipped_documents(archive.namelist())
            return _Zip(archive, wanted).solution()
    except _DAMAGE as error:
        raise _refusal("This zip is damaged, so it cannot be opened.", wanted) from error


class _Zip:
    def __init__(self, archive: ZipFile, wanted: Wanted) -> None:
        self._archive = archive
        self._wanted = wanted
        self._given = wanted.given or frozenset()
        entries = [entry for entry in archive.infolist() if not _LITTER.search(_path(entry))]
        if not entries:
            raise _refusal("This zip is empty.", wanted)
        self._entries = _without_given(entries, self._given)
        if not self._entries:
            raise _refusal("This zip holds only files that came with the assignment.", wanted)
        self._python = [entry for entry in self._entries if _is_python(entry)]
        self._check_limits(self._python)
        by_path = {_path(entry): entry for entry in self._python}
        self._shelf = ZipShelf(by_path, lambda path: self._unzip(by_path[path]))

    def solution(self) -> Submission:
        found = self._with_names() if self._wanted.names else self._scripts()
        if not found:
            found = self._lone_file()
        rivals = likeliest(list(found), self._wanted)
        names = listed([_name(file.path) for file in rivals])
        if not are_copies(rivals, self._wanted):
            cause = f"Several files in this zip {self._claim()}: {names}."
            raise SubmissionError(f"{cause} {self._how_to_choose()}")
        # Feedback on a notebook names its cells, which its export does not have.
        chosen = max(rivals, key=lambda file: file.path.lower().endswith(".ipynb"))
        main = found[chosen]
        if isinstance(main, SubmissionError):
            raise main
        name = chosen.path.rpartition("/")[2]
        submission = with_neighbours(main, name, chosen.search, self._wanted)
        notes = (
            [] if submission.modules else [f"From the zip, only {_name(chosen.path)} was graded."]
        )
        if len(rivals) > 1:
            notes.append(f"Several files {self._claim()}, all with the same code: {names}.")
        if not notes:
            return submission
        return replace(submission, notes=(" ".join(notes), *submission.notes))

    def _claim(self) -> str:
        if not self._wanted.names:
            return "could be your program"
        return f"define {_any_of(self._wanted.names)}"

    def _how_to_choose(self) -> str:
        wanted = self._wanted
        if wanted.names:
            return "Hand in only the one that should be graded."
        if wanted.shares_its_file and wanted.title:
            return f"Name the one for this exercise `{wanted.title}.py`."
        return "Name the one that should be run `main.py`, or leave the others out."

    def _with_names(self) -> _Found:
        """The files that define a wanted name."""
        # Any name will do, but a README that quotes the function must not rival the .py beside it.
        others = [entry for entry in self._entries if not _is_python(entry)]
        for entries in (self._python, others):
            read = self._read_all(entries, self._mentions_a_name)
            names = self._wanted.names
            if found := {file: read[file] for file in read if defined(file.source, names)}:
                return found
            for outcome in read.values():
                if isinstance(outcome, SubmissionError):
                    raise outcome
        return {}

    def _scripts(self) -> _Found:
        # One that cannot be read stays in the running, or its helper would be graded in its place.
        return self._read_all(self._python, lambda data: bool(data.strip()))

    def _lone_file(self) -> _Found:
        """Grading it tells the student what it has instead of what is wanted."""
        entries = self._python or self._entries
        if len(entries) == 1:
            return self._read_all(entries, lambda data: True)
        names = listed([_name(_path(entry)) for entry in entries])
        wanted = self._wanted
        if not wanted.names:
            raise _refusal(f"No file in this zip is a Python program. It holds {names}.", wanted)
        advice = "Check the function's name." if len(wanted.names) == 1 else "Check the names."
        cause = f"No Python file in this zip defines {_any_of(wanted.names)}. It holds {names}."
        raise _refusal(f"{cause} {advice}", wanted)

    def _read_all(self, entries: list[ZipInfo], is_likely: Callable[[bytes], bool]) -> _Found:
        self._check_limits(entries)
        found: _Found = {}
        code = 0
        for entry in entries:
            path, data = _path(entry), self._unzip(entry)
            if not is_likely(data):
                continue
            code += min(len(data), limits.MAX_SOURCE_BYTES)  # at most: a notebook has outputs too
            if code > limits.MAX_ZIP_SOURCE_BYTES:
                raise _too_large(f"{limits.MAX_ZIP_SOURCE_BYTES // 1000} kB of code", self._wanted)
            outcome = self._read(path, data)
            source = outcome.source if isinstance(outcome, Submission) else ""
            roots = self._shelf.folders_around(path)
            search = SearchPath(self._shelf, roots, path, self._given)
            found[Candidate(path, source, search)] = outcome
        return found

    def _check_limits(self, entries: list[ZipInfo]) -> None:
        if len(entries) > limits.MAX_ZIP_CANDIDATES:
            limit = f"{limits.MAX_ZIP_CANDIDATES} files that could be the solution"
            raise _too_large(limit, self._wanted)
        if sum(max(e.file_size, e.compress_size) for e in entries) > limits.MAX_UNZIPPED_BYTES:
            raise _too_large(f"{limits.MAX_UNZIPPED_BYTES // 10**6} MB when unzipped", self._wanted)

    def _mentions_a_name(self, data: bytes) -> bool:
        try:
            text = folded(to_text(data))
        except SubmissionError:
            return False
        return any(folded(name) in text for name in self._wanted.names)

    def _unzip(self, entry: ZipInfo) -> bytes:
        if entry.flag_bits & _ENCRYPTED:
            raise _refusal("This zip is locked with a password.", self._wanted)
        # `zipfile` bounds how much it inflates at a time only for these two methods.
        if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise _refusal("This zip uses an unusual kind of compression.", self._wanted)
        with self._archive.open(entry) as member:
            return member.read(entry.file_size)  # a size that lies fails the checksum

    def _read(self, path: str, data: bytes) -> Submission | SubmissionError:
        if is_zip(data):
            return _refusal(
                f"This zip holds {_name(path)}, which is not Python code.", self._wanted
            )
        try:
            return read_text(to_text(data), self._wanted)
        except SubmissionError as error:
            return SubmissionError(f"{_name(path)}, in the zip: {error}")


def _without_given(entries: list[ZipInfo], given: frozenset[str]) -> list[ZipInfo]:
    """The entries that are not the student's copies of the teacher's modules and packages."""
    # The folder that holds all the code is the project, even if it is named like a given module.
    folders = [_path(entry).split("/")[:-1] for entry in entries if _is_python(entry)]
    levels = zip(*folders, strict=False)
    project = len(list(takewhile(lambda names: len(set(names)) == 1, levels)))
    return [
        entry
        for entry in entries
        if not _path(entry).endswith(".py")
        or given.isdisjoint(_path(entry).removesuffix(".py").split("/")[project:])
    ]


def _is_python(entry: ZipInfo) -> bool:
    return _path(entry).lower().endswith((".py", ".ipynb"))


def _path(entry: ZipInfo) -> str:
    return entry.filename.replace("\\", "/")


def _name(path: str) -> str:
    return f"`{printable(path)}`"


def _any_of(names: tuple[str, ...]) -> str:
    return listed([f"`{name}`" for name in names], " or ")


def _refusal(cause: str, wanted: Wanted) -> SubmissionError:
    return SubmissionError(f"{cause} Hand in just the .py file or notebook with {wanted.subject}.")


def _too_large(limit: str, wanted: Wanted) -> SubmissionError:
    return _refusal(f"This zip is too large: the limit is {limit}.", wanted)
