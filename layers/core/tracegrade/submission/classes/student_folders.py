"""One folder or repository for each student, and how to tell that from other folders of files."""

from collections import Counter
from collections.abc import Hashable, Iterable
from typing import Final

from tracegrade.model.students import Student
from tracegrade.submission.classes.download_names import is_part_of_a_project
from tracegrade.submission.classes.handed_in import Attempt, Download
from tracegrade.submission.classes.trees import Node
from tracegrade.submission.contents import SubmissionError
from tracegrade.submission.piles import is_named_zip, is_python

_SAMPLE: Final = 40
"""So many folders, and so many files of each, are looked at to tell what they all are."""
_MANY_PROGRAMS: Final = 15
"""A folder that has more of them side by side is likelier to be a class than a student."""
_COMPARED_BYTES: Final = 10_000
# In a bundle, each folder that has one of these is a strategy or an exercise.
_OF_A_BUNDLE: Final = frozenset({"feedback.md", "assignment.py"})


def read_folders(nodes: list[Node]) -> Download:
    download = Download("folders")
    for node in nodes:
        if node.is_folder:
            student = Student(origin="folders", name=node.name)
            download.attempts.append(Attempt((student,), node.place, folders=(node,)))
            if _is_crowded(node):
                download.crowded.append(node.place)
        else:
            download.strays.append(node)
    return download


def _is_crowded(folder: Node) -> bool:
    """It has no program of its own, but several folders that are named like students have."""
    nodes = _children(folder)
    if _programs(nodes) or any(node.name == ".git" for node in nodes):
        return False
    inner = [n for n in nodes if n.is_folder and not (n.is_litter or is_part_of_a_project(n.name))]
    return sum(bool(_programs(_children(node))) for node in inner[:_SAMPLE]) > 1


def are_surely_students(nodes: list[Node]) -> bool:
    """Most are repositories, or were copied from one template."""
    folders = _sample(nodes)
    if _most(any(node.name == ".git" for node in own) for own in folders):
        return True
    if _most(len(_programs(own)) > _MANY_PROGRAMS for own in folders):
        return False
    # Sections can share a README and a starter file too, but their other programs' names differ.
    names = Counter(name for own in folders for name in _code_names(own))
    if 2 * sum(count for count in names.values() if count > 1) < names.total():
        return False
    return _most_share(map(_code_names, folders)) and _most_share(map(_documents, folders))


def may_be_students(nodes: list[Node]) -> bool:
    """Most have a program of the same name, or have documents beside their programs."""
    folders = _sample(nodes)
    mixed = (bool(_programs(own) and _documents(own)) for own in folders)
    return _most_share(map(_programs, folders)) or _most(mixed)


def are_students_and_not_classes(nodes: list[Node]) -> bool:
    folders = [node for node in nodes if node.is_folder][:_SAMPLE]
    return _most(_is_one_project(_children(folder)) for folder in folders)


def _is_one_project(nodes: list[Node]) -> bool:
    folders = [node.name for node in nodes if node.is_folder and not node.is_litter]
    students = sum(not is_part_of_a_project(name) for name in folders)
    is_repository = any(node.name == ".git" for node in nodes)
    return students <= len(_programs(nodes)) or (is_repository and students == 1)


def _sample(nodes: list[Node]) -> list[list[Node]]:
    """What is in each of some folders. Nothing, if their names or neighbours speak against it."""
    folders = [node for node in nodes if node.is_folder]
    parts = sum(is_part_of_a_project(folder.name) for folder in folders)
    if len(_programs(nodes)) >= len(folders) or 2 * parts >= len(folders):
        return []
    sample = [_children(folder) for folder in folders[:_SAMPLE]]
    return [] if _most_share({n.name for n in own} & _OF_A_BUNDLE for own in sample) else sample


def _children(folder: Node) -> list[Node]:
    try:
        return [node for node in folder.children() if not node.is_foreign_to(folder)]
    except SubmissionError:
        return []


def _most(answers: Iterable[bool]) -> bool:
    counts = Counter(answers)
    return counts[True] > max(counts[False], 1)


def _most_share(folders: Iterable[Iterable[Hashable]]) -> bool:
    each = [set(features) for features in folders]
    most = max(Counter(feature for own in each for feature in own).values(), default=0)
    return most > 1 and 2 * most > len(each)


def _programs(nodes: list[Node]) -> set[str]:
    return {node.name for node in nodes if is_python(node.name) and not node.is_litter}


def _code_names(nodes: list[Node]) -> set[str]:
    return _programs(nodes) | {n.name for n in nodes if n.is_folder and not n.is_litter}


def _documents(nodes: list[Node]) -> set[tuple[str, bytes]]:
    """The name and the first bytes of each file that is not a program."""
    files = [n for n in nodes if not n.is_folder and not n.is_litter]
    documents = set()
    for node in [n for n in files if not is_python(n.name) and not is_named_zip(n.name)][:_SAMPLE]:
        try:
            documents.add((node.name, node.read(_COMPARED_BYTES)))
        except SubmissionError:
            continue
    return {(name, start) for name, start in documents if start}
