"""Leaving off a decorator whose package is not here, as a course's type or contract checker is."""

import ast
import re
import sys
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Final, NamedTuple

from tracegrade.submission.contents import Submission, listed
from tracegrade.submission.regex import regex
from tracegrade.submission.statements import file_body, without
from tracegrade.syntax.definitions import FUNCTIONS, IMPORTS
from tracegrade.syntax.dependencies import defined_by, names_in

# Of the package and the decorator together. A right function does the same without one of these.
_CHECKS: Final = regex(
    r"check|contract|type|valid|verif|enforce|require|ensure|assert|\bdeal\b", re.IGNORECASE
)
# Without one of these a right function would be called slow.
_SAVES_WORK: Final = regex(r"cach|memo(?!ry)|lru|tail|trampolin", re.IGNORECASE)
_DECORATED: Final = (*FUNCTIONS, ast.ClassDef)


class _Missing(NamedTuple):
    decorator: ast.expr
    name: str
    """As it is written, without arguments."""
    statement: ast.Import | ast.ImportFrom
    origin: str
    """The dotted name of what is imported."""

    def is_like(self, pattern: re.Pattern[str]) -> bool:
        return bool(pattern.search(f"{self.origin}.{self.name}"))


def undecorated(submission: Submission, given: Collection[str]) -> list[Submission]:
    """The program without its missing checkers, and then without any other missing decorator.

    What such another one does is not known, so that second reading can only be a fallback.
    """
    if "@" not in submission.source:
        return [submission]
    starts = [1, *(module.first_line for module in submission.modules)]
    bodies = [file_body(submission, start) for start in starts]
    own = (part for module in submission.modules for part in module.name.split("."))
    available = {*sys.stdlib_module_names, *given, *own}
    missing = [found for body in bodies for found in _missing(body, available)]
    missing = [found for found in missing if not found.is_like(_SAVES_WORK)]
    checkers = [found for found in missing if found.is_like(_CHECKS)]
    unchecked = _left_off(submission, bodies, checkers)
    if checkers == missing:
        return [unchecked]
    return [unchecked, replace(_left_off(submission, bodies, missing), may_be_slower=True)]


def _missing(body: list[ast.stmt], available: set[str]) -> Iterator[_Missing]:
    """An import inside a `try` is not looked at: the student has provided for its failure."""
    imports: dict[str, tuple[ast.Import | ast.ImportFrom, str]] = {}
    bound: set[str] = set()
    for statement in body:
        for node in ast.walk(statement):
            for decorator in node.decorator_list if isinstance(node, _DECORATED) else ():
                name = _dotted(decorator)
                root = name.partition(".")[0]
                # Only its own name can tell that a star import brought it, and not the prelude.
                is_starred = root not in bound and _CHECKS.search(name)
                if found := imports.get("*" if is_starred else root):
                    yield _Missing(decorator, name, *found)
        for name in names_in(statement).binds - {"*"}:
            bound.add(name)
            imports.pop(name, None)
        if isinstance(statement, IMPORTS) and not getattr(statement, "level", 0):
            for alias in statement.names:
                origin = ".".join(filter(None, [getattr(statement, "module", ""), alias.name]))
                if origin.partition(".")[0] not in available:
                    imports[alias.asname or alias.name.partition(".")[0]] = statement, origin


def _dotted(decorator: ast.expr) -> str:
    node, parts = decorator.func if isinstance(decorator, ast.Call) else decorator, []
    while isinstance(node, ast.Attribute):
        parts.append(node.attr)
        node = node.value
    return ".".join([node.id, *reversed(parts)]) if isinstance(node, ast.Name) else ""


def _left_off(
    submission: Submission, bodies: list[list[ast.stmt]], missing: list[_Missing]
) -> Submission:
    if not missing:
        return submission
    decorators = [found.decorator for found in missing]
    uses = _uses([node for body in bodies for node in body]) - _uses(decorators)
    # An import that serves nothing else goes too, or it would end a script.
    imports = {found.statement for found in missing}
    idle = [node for node in imports if not any(uses[name] for name in defined_by(node))]
    names = [*dict.fromkeys(f"`@{found.name[:80]}`" for found in missing)]
    packages = [*dict.fromkeys(f"`{found.origin.partition('.')[0][:80]}`" for found in missing)]
    note = (
        f"The decorator {listed(names)} was left off, because its package ({listed(packages)}) "
        "is not available here."
    )
    return without(submission, [*decorators, *idle], note)


def _uses(nodes: Collection[ast.AST]) -> Counter[str]:
    return Counter(n.id for node in nodes for n in ast.walk(node) if isinstance(n, ast.Name))
