"""From the paths that a teacher gives to the latest attempt of each student."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from typing import Final

from tracegrade.model.showing import counted
from tracegrade.model.students import Student
from tracegrade.submission.classes.handed_in import Attempt, Download
from tracegrade.submission.classes.layouts import PLATFORMS, Finder, of_paths, of_platform
from tracegrade.submission.classes.own_files import files_under
from tracegrade.submission.classes.trees import DiskNode, DownloadError, Node, as_folder, past_limit
from tracegrade.submission.contents import SubmissionError
from tracegrade.submission.limits import MAX_DOWNLOAD_ENTRIES, MAX_STUDENTS

_COPY: Final = re.compile(r"\(([0-9]{1,3})\)(?:\.zip)?/")


@dataclass
class ClassList:
    attempts: list[Attempt] = field(default_factory=list)
    """No student is in two of them."""
    plain: list[str] = field(default_factory=list)
    """The paths that are no download, and whose files are graded one by one."""
    sources: list[tuple[str, Download]] = field(default_factory=list)
    """Each download, with the path that it was found at."""
    replaced: list[str] = field(default_factory=list)
    """The places of all that a later attempt took the place of."""
    hints: list[tuple[str, str]] = field(default_factory=list)
    """Plain paths that may have a layout after all, each with that layout."""


def read_class(
    paths: Sequence[str], layout: str | None = None, ignored: Collection[str] = ()
) -> ClassList:
    """Without a `layout`, whatever is not evidently a download is plain.

    Args:
        ignored: The absolute paths of files and folders that are not students' work.

    Raises:
        DownloadError: A download cannot be read, is past a limit, or does not have that layout.
    """
    found, finder = ClassList(), Finder(ignored)
    nodes: list[Node] = [DiskNode(path) for path in paths]
    if layout == "files":
        for node in nodes:
            _add_files(node, found)
        return found
    spread, downloads = _search(nodes, layout, finder)
    if spread:
        found.sources.append((counted(len(nodes) - len(downloads), "path"), spread))
    # A download of one student's late work says little, but it is like the one beside it.
    origins = {download.origin for own in downloads.values() for download in own}
    for node, own in downloads.items():
        for origin in sorted(origins):
            own = own or _more_of(origin, node, finder)
        found.sources += ((node.place, download) for download in own)
        if not own and spread:
            spread.strays.append(node)
        elif not own and layout:
            raise DownloadError(_not_of(layout, node.place))
        elif not own:
            _add_plain(node, finder, found)
    _keep_latest(found)
    return found


def _search(
    nodes: list[Node], layout: str | None, finder: Finder
) -> tuple[Download | None, dict[Node, list[Download]]]:
    """The download that some of `nodes` are together, and the downloads in each of the others."""
    if layout == "folders" and (spread := of_paths(nodes, layout)):
        strays, spread.strays = spread.strays, []
        return spread, {node: [] for node in strays}
    downloads = {node: _downloads(node, layout, finder) for node in nodes}
    rest = [node for node in nodes if not downloads[node]]
    if not rest or not (layout or len(nodes) > 1):
        return None, downloads
    with _blaming(rest[0].place):
        spread = of_paths(rest, layout)
    if spread:
        taken, spread.strays = set(rest).difference(spread.strays), []
        downloads = {node: own for node, own in downloads.items() if node not in taken}
    return spread, downloads


@contextmanager
def _blaming(place: str) -> Iterator[None]:
    try:
        yield
    except (DownloadError, SubmissionError) as error:
        raise DownloadError(f"Cannot read {place}. {error}") from error


def _downloads(node: Node, layout: str | None, finder: Finder) -> list[Download]:
    with _blaming(node.place):
        try:
            folder = as_folder(node)
            return finder.downloads(folder, layout) if folder else []
        except SubmissionError:
            if layout:
                raise
            return []  # It is graded as one file, whose result says what is wrong.


def _more_of(origin: str, node: Node, finder: Finder) -> list[Download]:
    """Only if all that is in it fits the layout."""
    if origin not in PLATFORMS:
        return []
    with _blaming(node.place), suppress(SubmissionError):
        folder = as_folder(node)
        found = finder.downloads(folder, origin) if folder else []
        if found and not any(download.strays for download in found):
            return found
        if not node.is_folder and (download := of_platform([node], origin)):
            return [download]
    return []


def _not_of(layout: str, place: str) -> str:
    if layout == "folders":
        return f"There are no folders in {place}. For one file for each student, use --from files."
    return f"Nothing in {place} is named as in a download from {layout.title()}."


def _add_plain(node: Node, finder: Finder, found: ClassList) -> None:
    found.plain.append(node.place)
    with suppress(SubmissionError):
        if (folder := as_folder(node)) and (layout := finder.likely_layout(folder)):
            found.hints.append((node.place, layout))


def _add_files(node: Node, found: ClassList) -> None:
    with _blaming(node.place):
        folder = None if node.is_folder else as_folder(node)
        if folder is None:
            found.plain.append(node.place)
            return
        for _, file in files_under(folder, MAX_DOWNLOAD_ENTRIES):
            found.attempts.append(Attempt((), file.place, files=((file.name, file),)))
        if len(found.attempts) > MAX_STUDENTS:
            raise past_limit(f"{MAX_STUDENTS:,} students")


def _keep_latest(found: ClassList) -> None:
    latest: dict[object, tuple[Student, Attempt]] = {}
    attempts: list[Attempt] = []
    for place, download in found.sources:
        found.replaced += download.replaced
        attempts += download.attempts
        namesakes: Counter[str] = Counter()
        for attempt in download.attempts:
            for student in attempt.students:
                # Without an id, a name is the same student only in another download.
                namesakes[student.name] += 1
                who = student.email.casefold() or student.id
                key = (student.origin, who or (student.name, namesakes[student.name]))
                if key not in latest or _is_later(attempt, latest[key][1]):
                    latest[key] = student, attempt
        with _blaming(place):
            if len(latest) > MAX_STUDENTS:
                raise past_limit(f"{MAX_STUDENTS:,} students")
    members: dict[int, list[Student]] = {id(attempt): [] for attempt in attempts}
    for student, attempt in latest.values():
        members[id(attempt)].append(student)
    for attempt in attempts:
        if students := members[id(attempt)]:
            found.attempts.append(replace(attempt, students=tuple(students)))
        else:
            found.replaced.append(attempt.place)


def _is_later(attempt: Attempt, other: Attempt) -> bool:
    """Where nothing tells, it is, because it was given after the other."""
    if attempt.sequence is not None and other.sequence is not None:
        return attempt.sequence >= other.sequence
    if other.students[0].late and not attempt.students[0].late:
        return False
    if _copy_number(attempt) < _copy_number(other):
        return _is_empty(other)
    return not _is_empty(attempt)


def _copy_number(attempt: Attempt) -> int:
    """A browser calls a second download `name (1).zip`, which sorts before the first."""
    return sum(map(int, _COPY.findall(attempt.place)))


def _is_empty(attempt: Attempt) -> bool:
    try:
        inside = [node for folder in attempt.folders for node in folder.children()]
    except SubmissionError:
        return False
    return not (attempt.files or attempt.typed) and all(node.is_litter for node in inside)
