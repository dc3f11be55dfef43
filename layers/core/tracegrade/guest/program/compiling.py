"""A program's text, checked and compiled statement by statement for one kind of hooks."""

import __future__

import ast
import gc
from collections.abc import Collection
from types import CodeType
from typing import Final, Generic, NamedTuple, TypeVar

from tracegrade.guest.hooks.counter import Counter
from tracegrade.guest.hooks.recorder import Recorder
from tracegrade.guest.program.finding import nested_definition
from tracegrade.guest.program.surroundings import room_to_recurse
from tracegrade.guest.program.top_level import called_names, classify, pruned
from tracegrade.guest.rewriting.counting import CountingRewriter
from tracegrade.guest.rewriting.rewriter import PLACEHOLDER, compile_with
from tracegrade.guest.rewriting.sites import FILE
from tracegrade.guest.rewriting.survey import NestingError, survey
from tracegrade.guest.rewriting.tracing import TracingRewriter
from tracegrade.model.protocol import Failure
from tracegrade.syntax.definitions import definition_line
from tracegrade.syntax.fstrings import backported
from tracegrade.syntax.hoisting import hoisted

# Annotations stay text, so a name that is used only in one need not exist.
_FLAGS: Final = __future__.annotations.compiler_flag
_FRAMES_TO_REWRITE: Final = 3_000

_Hooks = TypeVar("_Hooks", bound=Counter, covariant=True)
_Kind = TypeVar("_Kind", bound=Counter)


class Refused(Exception):
    """No call of the program can be made."""

    def __init__(self, failure: Failure) -> None:
        self.failure = failure


class Compiled(NamedTuple, Generic[_Hooks]):
    hooks: _Hooks
    statements: list[CodeType]
    """Apart, so that the file goes on after one that is stopped."""


class Source:
    """Raises Refused if the text is not a program."""

    def __init__(self, text: str, function: str, forbidden: Collection[str]) -> None:
        self._text = text
        self._function = function
        self._forbidden = forbidden
        room_to_recurse(_FRAMES_TO_REWRITE)
        try:
            tree = self._parse()
            self._survey = survey(tree)
            # Only the compiler finds some errors, such as a `return` outside a function.
            compile(self._text, FILE, "exec", _FLAGS, dont_inherit=True)
        except SyntaxError as error:
            name = type(error).__name__
            raise Refused(Failure("syntax", error.lineno or 0, name, error.msg)) from None
        except ValueError as error:  # A null byte before Python 3.12, or a lone surrogate.
            raise Refused(Failure("syntax", 0, "SyntaxError", str(error))) from None
        except NestingError as error:
            raise Refused(Failure("nesting", *error.args)) from None
        except (RecursionError, MemoryError):
            raise Refused(Failure("nesting")) from None
        body = self._to_run(tree)
        self.statements = classify(body, function)
        self.function_line = definition_line(body, function)
        self.nested = None if self.function_line else nested_definition(tree, function)
        """The qualified name and line of the function, if it is inside another."""
        self.called = called_names(body)
        self._unused_body: list[ast.stmt] | None = body

    def for_counting(self) -> Compiled[Counter]:
        rewriter = self.counting_rewriter()
        return self._compile(rewriter, Counter(rewriter.sites, self._forbidden))

    def for_tracing(self) -> Compiled[Recorder]:
        rewriter = self.tracing_rewriter()
        return self._compile(rewriter, Recorder(rewriter.sites, self._forbidden))

    def counting_rewriter(self) -> CountingRewriter:
        return CountingRewriter(self._survey, PLACEHOLDER, self._forbidden)

    def tracing_rewriter(self) -> TracingRewriter:
        return TracingRewriter(self._survey, PLACEHOLDER)

    def fresh_body(self) -> list[ast.stmt]:
        """The statements to run. A rewriter changes them in place, so each needs its own."""
        body, self._unused_body = self._unused_body, None
        return body or self._to_run(self._parse())

    def _parse(self) -> ast.Module:
        try:
            return ast.parse(self._text, FILE)
        except SyntaxError:
            self._text = backported(self._text)
            return ast.parse(self._text, FILE)

    def _to_run(self, tree: ast.Module) -> list[ast.stmt]:
        return pruned(hoisted(tree.body, self._function), self._text, self._function)

    def _compile(self, rewriter: CountingRewriter, hooks: _Kind) -> Compiled[_Kind]:
        room_to_recurse(_FRAMES_TO_REWRITE)
        body = self.fresh_body()
        collecting = gc.isenabled()
        gc.disable()  # Collections would go through a large tree again and again.
        try:
            codes = [compile_with(hooks, rewriter.visit_all([node]), _FLAGS) for node in body]
        except RecursionError:
            raise Refused(Failure("nesting")) from None
        finally:
            if collecting:
                gc.enable()
        return Compiled(hooks, codes)
