"""Telling which layout a folder has, and finding it inside the folders that are around it."""

import os
from collections.abc import Callable, Collection
from contextlib import suppress
from typing import Final

from tracegrade.submission.classes.blackboard_download import read_blackboard
from tracegrade.submission.classes.canvas_download import read_canvas
from tracegrade.submission.classes.download_names import GRADESCOPE, is_part_of_a_project, owner_of
from tracegrade.submission.classes.gradescope_download import METADATA, read_gradescope
from tracegrade.submission.classes.handed_in import Download
from tracegrade.submission.classes.moodle_download import read_moodle
from tracegrade.submission.classes.student_folders import (
    are_students_and_not_classes,
    are_surely_students,
    may_be_students,
    read_folders,
)
from tracegrade.submission.classes.trees import Node, as_folder
from tracegrade.submission.contents import SubmissionError
from tracegrade.submission.piles import is_named_zip, is_python

# Canvas is last, because its names say least.
PLATFORMS: Final[dict[str, Callable[[list[Node]], Download]]] = {
    "gradescope": read_gradescope,
    "moodle": read_moodle,
    "blackboard": read_blackboard,
    "canvas": read_canvas,
}
_MAX_WRAPPERS: Final = 4
_MAX_SECTIONS: Final = 100
"""Downloads side by side in one folder. Each that is a zip stays open."""
_MAX_OTHER_WORK: Final = 2
"""Programs and folders beside a download, such as the teacher's solution. More are a class."""


class Finder:
    """Never sees the files and folders whose absolute paths are `ignored`.

    Its methods raise SubmissionError for a folder that cannot be listed, and DownloadError.
    """

    def __init__(self, ignored: Collection[str]) -> None:
        self._ignored = ignored

    def inside(self, folder: Node) -> list[Node]:
        nodes = (node for node in folder.children() if not _is_nobodys_litter(node))
        return [node for node in nodes if os.path.abspath(node.place) not in self._ignored]

    def downloads(self, folder: Node, layout: str | None) -> list[Download]:
        """Those of that layout, or of any that is evident. There are none in a plain folder."""
        nodes = self.inside(folder)
        if layout == "folders":
            download = self._folders(nodes)
            return [download] if download.attempts else []
        if found := of_platform(nodes, layout):
            return [found]
        if layout is None and are_surely_students(self._unwrapped(nodes)[0]):
            return [self._folders(nodes)]
        return self._wrapped(nodes, layout, _MAX_WRAPPERS)

    def likely_layout(self, folder: Node) -> str | None:
        """For a folder in which no download is evident."""
        nodes, _ = self._unwrapped(self.inside(folder))
        if not nodes or os.path.basename(os.path.dirname(nodes[0].place)) == "examples":
            return None
        return "folders" if may_be_students(nodes) else None

    def _wrapped(self, nodes: list[Node], layout: str | None, depth: int) -> list[Download]:
        """The downloads in the folders among `nodes`, or else in the zips."""
        inner = [node for node in nodes if node.is_folder]
        inner = inner or [node for node in nodes if is_named_zip(node.name)]
        if not depth or len(inner) > _MAX_SECTIONS:
            return []
        downloads: list[Download] = []
        strays = [node for node in nodes if node not in inner]
        others = sum(is_python(node.name) for node in strays)
        for node in inner:
            if others > _MAX_OTHER_WORK:
                return []
            found = self._within(node, layout, depth - 1)
            # The feedback that `report` writes is named like the work, and must not replace it.
            if found and (len(inner) == 1 or any(map(_has_programs, found))):
                downloads += found
            else:
                strays.append(node)
                others += 1
        students = sum(len(download.attempts) for download in downloads)
        if others > _MAX_OTHER_WORK or students <= others:
            return []
        downloads[0].strays += strays
        return downloads

    def _within(self, node: Node, layout: str | None, depth: int) -> list[Download]:
        try:
            folder = as_folder(node)
            nodes = self.inside(folder) if folder else []
        except SubmissionError:
            return []
        download = of_platform(nodes, layout)
        return [download] if download else self._wrapped(nodes, layout, depth)

    def _folders(self, nodes: list[Node]) -> Download:
        nodes, strays = self._unwrapped(nodes)
        download = read_folders(nodes)
        download.strays += strays
        return download

    def _unwrapped(self, nodes: list[Node]) -> tuple[list[Node], list[Node]]:
        """What is inside any lone folder that is not a student's, and the files on the way."""
        inner, passed = nodes, []
        for _ in range(_MAX_WRAPPERS):
            folders = [node for node in inner if node.is_folder]
            if len(folders) != 1 or any(is_python(node.name) for node in inner):
                break
            passed += [node for node in inner if not node.is_folder]
            inner = self.inside(folders[0])
            names = [node.name for node in inner if node.is_folder]
            students = sum(not is_part_of_a_project(name) for name in names)
            if students > max(sum(is_python(node.name) for node in inner), 1):
                return inner, passed
        return nodes, []


def of_paths(nodes: list[Node], layout: str | None) -> Download | None:
    """The download whose contents a shell's `*` has given in its place."""
    if layout == "folders":
        return read_folders(nodes) if are_students_and_not_classes(nodes) else None
    return of_platform(nodes, layout)


def of_platform(nodes: list[Node], layout: str | None) -> Download | None:
    """The download that `nodes` are. With a `layout`, one name that fits it is enough."""
    if layout:
        download = PLATFORMS[layout](nodes)
        return download if download.attempts else None
    for name, read in PLATFORMS.items():
        if name == "gradescope" and not _may_be_gradescope(nodes):
            continue
        download = read(nodes)
        programs = sum(map(_may_be_work, download.strays))
        if download.attempts and download.is_evident and len(download.attempts) >= programs:
            return download
    return None


def _has_programs(download: Download) -> bool:
    for attempt in download.attempts:
        nodes = [node for _, node in attempt.files]
        with suppress(SubmissionError):
            nodes += (node for folder in attempt.folders for node in folder.children())
        if any(map(_may_be_work, nodes)):
            return True
    return False


def _is_nobodys_litter(node: Node) -> bool:
    """A student who handed in only `hw.py.bak` is still a student."""
    return node.is_litter and (node.name.startswith("._") or not owner_of(node.name))


def _may_be_gradescope(nodes: list[Node]) -> bool:
    """One student's project may have a file of the metadata's name, which need not even parse."""
    names = [node.name for node in nodes]
    has_programs = any(map(is_python, names))
    return METADATA in names and (not has_programs or any(map(GRADESCOPE.fullmatch, names)))


def _may_be_work(node: Node) -> bool:
    return node.is_folder or is_python(node.name) or is_named_zip(node.name)
