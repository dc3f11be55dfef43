"""Joining the main file and the student's files that it imports into one submission."""

from collections import deque
from dataclasses import replace
from typing import Final

from tracegrade.model.shapes import Neighbour
from tracegrade.submission.contents import Submission, SubmissionError, listed, printable, quoted
from tracegrade.submission.defined_names import reachable
from tracegrade.submission.document import read_plain, to_text
from tracegrade.submission.formats import is_notebook
from tracegrade.submission.limits import MAX_IMPORTED_FILES, MAX_NOTES, MAX_SOURCE_BYTES
from tracegrade.submission.search_path import ModuleFile, SearchPath
from tracegrade.submission.stdin_use import read_input
from tracegrade.submission.wanted import Wanted

_MAX_READ: Final = 3 * MAX_SOURCE_BYTES
"""Of code, with the files that are then left out."""


def with_neighbours(main: Submission, name: str, search: SearchPath, wanted: Wanted) -> Submission:
    """`main`, from the file `name`, followed by all that it imports from `search`.

    If that is anything, the first note lists the files.
    """
    gathering = _Gathering(main, search, wanted)
    found = gathering.gather()
    if not found:
        return replace(main, notes=(*main.notes, *gathering.notes()))
    files = (printable(name) or "the main file", *(printable(file.label) for file in found))
    source, modules = _ended(main.source), []
    for file, neighbour in found.items():
        modules.append(Neighbour(file.name, source.count("\n") + 1, file.is_package))
        source += _ended(neighbour.source)
    if len(source.encode()) > MAX_SOURCE_BYTES:
        raise _too_much_code(wanted)
    notes = [f"These files were graded together: {listed([f'`{file}`' for file in files])}."]
    notes += (f"In `{files[0]}`: {note}" for note in main.notes)
    notes += _few(
        [
            f"In `{label}`: {note}"
            for label, neighbour in zip(files[1:], found.values(), strict=True)
            for note in neighbour.notes
        ]
    )
    notes += gathering.notes()
    return replace(main, source=source, notes=tuple(notes), modules=tuple(modules), files=files)


class _Gathering:
    """Follows the imports from the main file, and reads each file once."""

    def __init__(self, main: Submission, search: SearchPath, wanted: Wanted) -> None:
        self._main = main
        self._search = search
        self._wanted = wanted
        self._read: dict[ModuleFile, Submission | None] = {}
        self._code_read = 0
        self._solutions: list[ModuleFile] = []
        self._unreadable: list[str] = []

    def gather(self) -> dict[ModuleFile, Submission]:
        found = self._follow_imports()
        if self._search.shelf.is_shared and not self._wanted.names:
            # A classmate's script may read its input through a helper, which is known only now.
            reading = read_input([neighbour.source for neighbour in found.values()])
            if scripts := [file for file, reads in zip(found, reading, strict=True) if reads]:
                self._solutions += scripts
                self._read.update(dict.fromkeys(scripts))
                return self._follow_imports()
        return found

    def notes(self) -> list[str]:
        """About the files that were left out."""
        notes = _few(self._unreadable)
        if self._solutions:
            names = listed([quoted(file.label) for file in self._solutions])
            notes.append(
                f"{names} could not be imported: a file in the same folder that is itself a "
                "solution may be someone else's. If it is yours, hand in your files as one zip."
            )
        return notes

    def _follow_imports(self) -> dict[ModuleFile, Submission]:
        found: dict[ModuleFile, Submission] = {}
        pending = deque(self._search.imported_by(self._main.source))
        while pending:
            file = pending.popleft()
            if file not in self._read:
                self._read[file] = self._admit(file)
            if file not in found and (neighbour := self._read[file]):
                found[file] = neighbour
                pending += self._search.imported_by(neighbour.source, file)
        return found

    def _admit(self, file: ModuleFile) -> Submission | None:
        if len(self._read) >= MAX_IMPORTED_FILES:
            raise SubmissionError(
                f"The program imports too many of your files: the limit is {MAX_IMPORTED_FILES}. "
                f"Import only those that {self._wanted.subject} needs."
            )
        is_shared = self._search.shelf.is_shared
        try:
            data = self._search.shelf.read(file.path)
            # With no note, which would tell what the bundle holds. An empty file is nobody's.
            if is_shared and data and data in self._wanted.private:
                return None
            neighbour = _read_module(data, self._wanted)
        except SubmissionError as error:
            problem = f"{quoted(file.label)} cannot be imported. {error}"
            # Neither a classmate's file nor another exercise's may get this program refused.
            if not is_shared and not self._wanted.shares_its_file:
                raise SubmissionError(problem) from error
            self._unreadable.append(problem)
            return None
        self._code_read += len(neighbour.source)
        if self._code_read > _MAX_READ:
            raise _too_much_code(self._wanted)
        if is_shared and self._is_solution(neighbour.source):
            self._solutions.append(file)
            return None
        return neighbour

    def _is_solution(self, source: str) -> bool:
        names = self._wanted.names
        if not names:
            return read_input([source])[0]
        # A real helper may have some of several names, such as `Node` or `push`. It is not a
        # rival so long as the main file has one that it lacks.
        theirs = reachable(source, names)
        return bool(theirs) and theirs >= reachable(self._main.source, names)


def _read_module(data: bytes, wanted: Wanted) -> Submission:
    text = to_text(data)
    if is_notebook(text):
        raise SubmissionError("It is a notebook, and only a plain .py file can be imported.")
    return read_plain(text, wanted)


def _ended(source: str) -> str:
    """Even an empty file gets a line of its own."""
    return source if source.endswith("\n") else f"{source}\n"


def _few(notes: list[str]) -> list[str]:
    if len(notes) <= MAX_NOTES:
        return list(notes)
    return [*notes[:MAX_NOTES], f"There are {len(notes)} such notes on imported files in all."]


def _too_much_code(wanted: Wanted) -> SubmissionError:
    return SubmissionError(
        f"The program is too large: the limit is {MAX_SOURCE_BYTES // 1000} kB of code, with the "
        f"files that it imports. Take out pasted data and whatever else {wanted.subject} does "
        "not need."
    )
