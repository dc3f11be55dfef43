"""Each of a program's files, parsed and checked. Their lines are numbered as one source's."""

import __future__

import ast
from collections.abc import Sequence
from itertools import pairwise
from typing import Final

from tracegrade.guest.rewriting.sites import FILE
from tracegrade.guest.rewriting.survey import NestingError, survey
from tracegrade.model.protocol import Failure
from tracegrade.model.shapes import Neighbour
from tracegrade.syntax.fstrings import backported

# Annotations stay text, so a name that is used only in one need not exist.
FLAGS: Final = __future__.annotations.compiler_flag


class Refused(Exception):
    """No call of the program can be made."""

    def __init__(self, failure: Failure) -> None:
        self.failure = failure


def split(source: str, modules: Sequence[Neighbour]) -> list[str]:
    """The main file's text, then each neighbour's, after as many blank lines as come before it."""
    if not modules:
        return [source]
    lines = source.split("\n")
    starts = [0, *(module.first_line - 1 for module in modules), len(lines)]
    return ["\n" * start + "\n".join(lines[start:end]) + "\n" for start, end in pairwise(starts)]


class SourceFile:
    """Raises Refused if the text is not a program."""

    def __init__(self, text: str, *, has_neighbours: bool) -> None:
        self._text = text
        self._has_neighbours = has_neighbours
        self._unused_tree: ast.Module | None = None
        try:
            self._unused_tree = self.tree()
            self.survey = survey(self._unused_tree)
            # Only the compiler finds some errors, such as a `return` outside a function.
            compile(self._text, FILE, "exec", FLAGS, dont_inherit=True)
        except SyntaxError as error:
            name = type(error).__name__
            raise Refused(Failure("syntax", error.lineno or 0, name, error.msg)) from None
        except ValueError as error:  # A null byte before Python 3.12, or a lone surrogate.
            raise Refused(Failure("syntax", 0, "SyntaxError", str(error))) from None
        except NestingError as error:
            raise Refused(Failure("nesting", *error.args)) from None
        except (RecursionError, MemoryError):
            raise Refused(Failure("nesting")) from None

    def tree(self) -> ast.Module:
        """One that nobody else has."""
        if tree := self._unused_tree:
            self._unused_tree = None
            return tree
        try:
            tree = ast.parse(self._text, FILE)
        except SyntaxError:
            self._text = backported(self._text)
            tree = ast.parse(self._text, FILE)
        return _WithoutDots().visit(tree) if self._has_neighbours else tree


class _WithoutDots(ast.NodeTransformer):
    """The file is in no package here, so `from .helpers import f` must mean its neighbour."""

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.stmt:
        node.level = 0
        return node if node.module else ast.copy_location(ast.Import(node.names), node)
