"""Finding the solution among a student's files, which are in a zip or in a class's download."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import Final, Literal, TypeAlias

from tracegrade.model.freezing import frozen
from tracegrade.submission import limits
from tracegrade.submission.contents import Submission, SubmissionError, listed, quoted
from tracegrade.submission.defined_names import defined
from tracegrade.submission.document import read_text, to_text
from tracegrade.submission.formats import is_zip
from tracegrade.submission.main_file import Candidate, are_copies, likeliest
from tracegrade.submission.neighbours import with_neighbours
from tracegrade.submission.search_path import SearchPath
from tracegrade.submission.shelves import ZipShelf
from tracegrade.submission.wanted import Wanted
from tracegrade.syntax.definitions import folded

LITTER: Final = re.compile(
    r"""
    (?:^|/) (?: \.(?!\.?/) | (?:__MACOSX|__pycache__|site-packages|node_modules)/ )
  | (?:^|/) (?: venv|env ) / (?: bin|Scripts|lib|include ) /
  | (?: /|~|\.bak|\.orig|Thumbs\.db|desktop\.ini )$
    """,
    re.VERBOSE | re.IGNORECASE,
)

Kind: TypeAlias = Literal["zip", "submission"]
"""What messages call the files together. A `submission` is one student's part of a download."""
_Found: TypeAlias = dict[Candidate, Submission | SubmissionError]


@frozen
class Member:
    """One of the files. Nothing is written to disk, so its path is only a label."""

    path: str
    size: int
    read: Callable[[], bytes]


@frozen
class Choice:
    path: str
    submission: Submission
    is_last_resort: bool = False
    """It lacks what is wanted, and was chosen because there is no other file."""


class Pile:
    """Raises SubmissionError when it is made, and when it is asked for the solution."""

    def __init__(self, members: Iterable[Member], wanted: Wanted, kind: Kind) -> None:
        self._wanted = wanted
        self._kind = kind
        self._given = wanted.given or frozenset()
        own = [member for member in members if not LITTER.search(member.path)]
        if not own:
            raise refusal(f"This {kind} is empty.", wanted)
        self._members = _without_given(own, self._given)
        if not self._members:
            raise refusal(f"This {kind} holds only files that came with the assignment.", wanted)
        self._python = [member for member in self._members if is_python(member.path)]
        self._check_limits(self._python)
        by_path = {member.path: member for member in self._python}
        self._shelf = ZipShelf(by_path, lambda path: by_path[path].read())

    def solution(self) -> Choice:
        likely = self._with_names() if self._wanted.names else self._scripts()
        found = likely or self._lone_file()
        files = list(found)
        if self._kind == "submission" and self._wanted.names:
            # A repository has the course's tests in it, which the student cannot leave out.
            files = [file for file in files if not file.is_test] or files
        rivals = likeliest(files, self._wanted)
        names = listed([quoted(file.path) for file in rivals])
        if not are_copies(rivals, self._wanted):
            cause = f"Several files in this {self._kind} {self._claim()}: {names}."
            raise SubmissionError(f"{cause} {self._how_to_choose()}")
        # Feedback on a notebook names its cells, which its export does not have.
        chosen = max(rivals, key=lambda file: file.path.lower().endswith(".ipynb"))
        main = found[chosen]
        if isinstance(main, SubmissionError):
            raise main
        name = chosen.path.rpartition("/")[2]
        submission = with_neighbours(main, name, chosen.search, self._wanted)
        notes = []
        if not submission.modules:
            notes.append(f"From the {self._kind}, only {quoted(chosen.path)} was graded.")
        if len(rivals) > 1:
            notes.append(f"Several files {self._claim()}, all with the same code: {names}.")
        if notes:
            submission = replace(submission, notes=(" ".join(notes), *submission.notes))
        return Choice(chosen.path, submission, is_last_resort=not likely)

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
        others = [member for member in self._members if not is_python(member.path)]
        for members in (self._python, others):
            read = self._read_all(members, self._mentions_a_name)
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
        members = self._python or self._members
        if len(members) == 1:
            return self._read_all(members, lambda data: True)
        holds = f"It holds {listed([quoted(member.path) for member in members])}."
        wanted = self._wanted
        if not wanted.names:
            raise refusal(f"No file in this {self._kind} is a Python program. {holds}", wanted)
        advice = "Check the function's name." if len(wanted.names) == 1 else "Check the names."
        cause = f"No Python file in this {self._kind} defines {_any_of(wanted.names)}."
        raise refusal(f"{cause} {holds} {advice}", wanted)

    def _read_all(self, members: list[Member], is_likely: Callable[[bytes], bool]) -> _Found:
        self._check_limits(members)
        found: _Found = {}
        code = 0
        for member in members:
            path, data = member.path, member.read()
            if not is_likely(data):
                continue
            code += min(len(data), limits.MAX_SOURCE_BYTES)  # at most: a notebook has outputs too
            if code > limits.MAX_ZIP_SOURCE_BYTES:
                raise self._too_large(f"{limits.MAX_ZIP_SOURCE_BYTES // 1000} kB of code")
            outcome = self._read(path, data)
            source = outcome.source if isinstance(outcome, Submission) else ""
            roots = self._shelf.folders_around(path)
            search = SearchPath(self._shelf, roots, path, self._given)
            found[Candidate(path, source, search)] = outcome
        return found

    def _check_limits(self, members: list[Member]) -> None:
        if len(members) > limits.MAX_ZIP_CANDIDATES:
            raise self._too_large(f"{limits.MAX_ZIP_CANDIDATES} files that could be the solution")
        size = sum(member.size for member in members)
        if self._kind == "zip" and size > limits.MAX_UNZIPPED_BYTES:
            raise self._too_large(f"{limits.MAX_UNZIPPED_BYTES // 10**6} MB when unzipped")
        if size > limits.MAX_ATTEMPT_BYTES:
            raise self._too_large(f"{limits.MAX_ATTEMPT_BYTES // 10**6} MB of Python files")

    def _too_large(self, limit: str) -> SubmissionError:
        return too_large(self._kind, limit, self._wanted)

    def _mentions_a_name(self, data: bytes) -> bool:
        try:
            text = folded(to_text(data))
        except SubmissionError:
            return False
        return any(folded(name) in text for name in self._wanted.names)

    def _read(self, path: str, data: bytes) -> Submission | SubmissionError:
        if is_zip(data):
            cause = f"This {self._kind} holds {quoted(path)}, which is not Python code."
            return refusal(cause, self._wanted)
        try:
            return read_text(to_text(data), self._wanted)
        except SubmissionError as error:
            return SubmissionError(f"{quoted(path)}, in the {self._kind}: {error}")


def _without_given(members: list[Member], given: frozenset[str]) -> list[Member]:
    """The members that are not the student's copies of the teacher's modules and packages."""
    # The folder that holds all the code is the project, even if it is named like a given module.
    folders = [member.path.split("/")[:-1] for member in members if is_python(member.path)]
    project = len(common_start(folders))
    return [
        member
        for member in members
        if not member.path.endswith(".py")
        or given.isdisjoint(member.path.removesuffix(".py").split("/")[project:])
    ]


def common_start(rows: Iterable[Sequence[str]]) -> list[str]:
    """The items with which all of the rows begin, such as the folders of some paths."""
    columns = zip(*rows, strict=False)
    return [column[0] for column in takewhile(lambda column: len(set(column)) == 1, columns)]


def is_python(path: str) -> bool:
    return path.lower().endswith((".py", ".ipynb"))


def is_named_zip(path: str) -> bool:
    """By its content, a Word document is a zip too."""
    return path.lower().endswith(".zip")


def _any_of(names: tuple[str, ...]) -> str:
    return listed([f"`{name}`" for name in names], " or ")


def refusal(cause: str, wanted: Wanted) -> SubmissionError:
    return SubmissionError(f"{cause} Hand in just the .py file or notebook with {wanted.subject}.")


def too_large(kind: Kind, limit: str, wanted: Wanted) -> SubmissionError:
    return refusal(f"This {kind} is too large: the limit is {limit}.", wanted)
