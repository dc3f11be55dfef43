"""The files in a student's folder that are the student's own."""

from collections import deque
from collections.abc import Iterator
from typing import Final

from tracegrade.submission.classes.trees import Node
from tracegrade.submission.contents import SubmissionError, quoted
from tracegrade.submission.piles import LITTER

_OF_AN_ENVIRONMENT: Final = frozenset({"pyvenv.cfg", "conda-meta"})
_MAX_DEPTH: Final = 40


def files_under(root: Node, limit: int) -> Iterator[tuple[str, Node]]:
    """With their paths from `root`. Hidden files, environments and links out of it are left out.

    Raises:
        SubmissionError: There are more than `limit` files and folders, or `root` is unreadable.
    """
    pending = deque([("", root)])
    seen = 0
    while pending:
        path, folder = pending.popleft()
        try:
            nodes = folder.children()
        except SubmissionError:
            if folder is root:
                raise
            continue
        is_environment = any(node.name in _OF_AN_ENVIRONMENT for node in nodes)
        if is_environment and folder is not root and not any(map(_is_program, nodes)):
            continue
        seen += len(nodes)
        if seen > limit:
            raise SubmissionError(
                f"{quoted(root.name)} is too large: the limit is {limit:,} files."
            )
        for node in nodes:
            if node.is_litter or node.is_foreign_to(root):
                continue
            if not node.is_folder:
                if not LITTER.search(path + node.name):
                    yield path + node.name, node
            elif path.count("/") < _MAX_DEPTH:
                pending.append((f"{path}{node.name}/", node))


def _is_program(node: Node) -> bool:
    """An environment has none at its top, unless it was made in the project's own folder."""
    return node.name.endswith((".py", ".ipynb"))
