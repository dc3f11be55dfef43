"""Which of a file's definitions of a name is the one that the student meant.

The guest calls what `ranked` puts first, and the grader writes its note from the same list, so the
two cannot disagree.
"""

import ast
import sys
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Final

from tracegrade.model.freezing import frozen
from tracegrade.syntax.definitions import FUNCTIONS, names_a_class, same_name
from tracegrade.syntax.dependencies import mentioned_in
from tracegrade.syntax.stubs import is_stub

_ANY_COUNT: Final = range(sys.maxsize)
_NO_COUNT: Final = range(0)


@frozen
class Definition:
    """A function, a method, a class, or an assignment of one of them to a name."""

    spelling: str
    node: ast.stmt
    owner: ast.ClassDef | None
    counts: range
    """The numbers of arguments that it can be called with."""
    fits: bool = True
    is_helper: bool = False
    """Another of the definitions uses it."""

    @property
    def statement(self) -> ast.stmt:
        return self.owner or self.node

    @property
    def binding(self) -> str:
        """The global through which it is reached."""
        return self.owner.name if self.owner else self.spelling

    @property
    def is_stub(self) -> bool:
        return is_stub(self.node)

    @property
    def is_usable(self) -> bool:
        return self.fits and not self.is_stub

    def shares_a_count(self, other: "Definition") -> bool:
        ours, theirs = self.counts, other.counts
        return max(ours.start, theirs.start) < min(ours.stop, theirs.stop)


def ranked(body: list[ast.stmt], name: str, arities: Collection[int]) -> list[Definition]:
    """The definitions of `name` at top level or in a class, from the likeliest down.

    Args:
        arities: Each number of arguments that it is called with. Under a driver none is known.
    """
    found = list(_definitions(body, name, is_driven=not arities))
    if arities:
        found = [replace(d, fits=all(count in d.counts for count in arities)) for d in found]
    elif plain := [d for d in found if not d.owner and not d.is_stub]:
        # The method `insert(self, x)` is no second attempt at the function `insert(tree, x)`.
        found = [replace(d, fits=not d.owner or d.shares_a_count(plain[-1])) for d in found]
    if len(found) < 2:
        return found
    used = {name for d in found if d.is_usable for name in mentioned_in(d.node) - {d.binding}}
    found = [replace(d, is_helper=d.binding in used) for d in found]

    def merit(definition: Definition) -> tuple[int, ...]:
        return (
            not definition.is_stub,
            definition.fits,
            definition.spelling == name,
            not definition.spelling.startswith("_"),
            not definition.is_helper,
            definition.node.lineno,
        )

    return sorted(found, key=merit, reverse=True)


def replacement(body: list[ast.stmt], definition: Definition) -> ast.stmt | None:
    """The first later definition of its global, after which it is out of reach."""
    defined = _defined_names(body)
    for node in body[body.index(definition.statement) + 1 :]:
        bases = node.bases if isinstance(node, ast.ClassDef) else ()
        extends_it = any(definition.binding in mentioned_in(base) for base in bases)
        if _spelling(node, defined) == definition.binding and not extends_it:
            return node
    return None


def _definitions(body: list[ast.stmt], name: str, *, is_driven: bool) -> Iterator[Definition]:
    defined, wants_a_class = _defined_names(body), is_driven and names_a_class(name)
    for node in body:
        spelling, is_class = _spelling(node, defined), isinstance(node, ast.ClassDef)
        is_of_the_kind = is_class == wants_a_class or (is_driven and spelling == name)
        if spelling and same_name(spelling, name) and is_of_the_kind:
            yield Definition(spelling, node, None, _counts(node))
        if isinstance(node, ast.ClassDef) and not wants_a_class:
            can_be_made = 0 in _counts(node)
            for member in node.body:
                if (spelling := _spelling(member, defined)) and same_name(spelling, name):
                    yield Definition(spelling, member, node, _method_counts(member, can_be_made))


def _defined_names(body: list[ast.stmt]) -> set[str]:
    members = [m for node in body if isinstance(node, ast.ClassDef) for m in node.body]
    return {node.name for node in (*body, *members) if isinstance(node, (*FUNCTIONS, ast.ClassDef))}


def _spelling(node: ast.stmt, defined: set[str]) -> str:
    """The name that the statement gives to a function or class, or nothing."""
    match node:
        case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef():
            return node.name
        case ast.Assign([ast.Name(name)], ast.Lambda()):
            return name
        case ast.Assign([ast.Name(name)], ast.Name(other) | ast.Attribute(attr=other)):
            return name if other in defined else ""
    return ""


def _counts(node: ast.stmt) -> range:
    if isinstance(node, ast.ClassDef):
        made_by = [m for m in node.body if isinstance(m, FUNCTIONS) and m.name == "__init__"]
        return _without_self(_counts(made_by[-1])) if made_by else _ANY_COUNT
    parameters = _parameters(node)
    if parameters is None:
        return _ANY_COUNT
    if None in parameters.kw_defaults:
        return _NO_COUNT
    most = len(parameters.posonlyargs + parameters.args)
    return range(most - len(parameters.defaults), sys.maxsize if parameters.vararg else most + 1)


def _method_counts(node: ast.stmt, can_be_made: bool) -> range:
    counts, parameters = _counts(node), _parameters(node)
    decorators = {
        name for part in getattr(node, "decorator_list", ()) for name in mentioned_in(part)
    }
    if parameters is None or "staticmethod" in decorators:
        return counts
    if "classmethod" in decorators:
        return _without_self(counts)
    if [first.arg for first in (parameters.posonlyargs + parameters.args)[:1]] == ["self"]:
        return _without_self(counts) if can_be_made else _NO_COUNT
    # Either its `self` has another name, or the class is only a namespace.
    return range(_without_self(counts).start, counts.stop)


def _parameters(node: ast.stmt) -> ast.arguments | None:
    function = node.value if isinstance(node, ast.Assign) else node
    return function.args if isinstance(function, (*FUNCTIONS, ast.Lambda)) else None


def _without_self(counts: range) -> range:
    return range(max(counts.start - 1, 0), counts.stop - 1)
