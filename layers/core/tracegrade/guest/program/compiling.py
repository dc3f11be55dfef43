"""A program's text, checked and compiled statement by statement for one kind of hooks."""

import ast
import gc
from functools import partial
from types import CodeType
from typing import Final, Generic, NamedTuple, TypeVar

from tracegrade.guest.hooks.counter import Counter
from tracegrade.guest.hooks.lent import Lender
from tracegrade.guest.hooks.recorder import Recorder
from tracegrade.guest.program.finding import nested_definition
from tracegrade.guest.program.importing import Importable
from tracegrade.guest.program.meant import drop_overriding_methods, meant_in
from tracegrade.guest.program.source_files import FLAGS, Refused, SourceFile, split
from tracegrade.guest.program.surroundings import room_to_recurse
from tracegrade.guest.program.top_level import called_names, classify, pruned
from tracegrade.guest.rewriting.counting import CountingRewriter
from tracegrade.guest.rewriting.rewriter import PLACEHOLDER, compile_with
from tracegrade.guest.rewriting.sites import Site
from tracegrade.guest.rewriting.survey import Survey
from tracegrade.guest.rewriting.tracing import TracingRewriter
from tracegrade.model.protocol import Failure, Request
from tracegrade.model.shapes import Neighbour
from tracegrade.syntax.definitions import definitions_of
from tracegrade.syntax.hoisting import hoisted

FRAMES_TO_REWRITE: Final = 3_000

_Hooks = TypeVar("_Hooks", bound=Counter, covariant=True)
_Kind = TypeVar("_Kind", bound=Counter)


class Compiled(NamedTuple, Generic[_Hooks]):
    hooks: _Hooks
    statements: list[CodeType]
    """Apart, so that the file goes on after one that is stopped."""
    script: CodeType | None
    """A script has no `statements`: all of it runs in each call."""
    modules: dict[str, Importable]


class Source:
    """Raises Refused if the main file is not a program."""

    def __init__(self, request: Request) -> None:
        self._request = request
        shape = request.shape
        self.lender = Lender([name for name, _ in shape.supplied], request.forbidden)
        room_to_recurse(FRAMES_TO_REWRITE)
        main, *others = split(request.source, request.modules)
        self._main = SourceFile(main, has_neighbours=bool(others))
        self._neighbours: dict[Neighbour, SourceFile | Failure] = {}
        for module, text in zip(request.modules, others, strict=True):
            is_on_top = "." not in module.name and not module.is_package
            try:
                self._neighbours[module] = SourceFile(text, has_neighbours=is_on_top)
            except Refused as refused:  # It matters only if the file is imported.
                self._neighbours[module] = refused.failure
        tree = self._main.tree()
        body = self._to_run(tree)
        self.statements = [] if shape.script else classify(body, *shape.names)
        self.meant = meant_in(body, shape)
        self.function_line = next((meant.line for meant in self.meant.values()), 0)
        self.nested = {
            name: found
            for name in shape.names
            if not definitions_of(body, name) and (found := nested_definition(tree, name))
        }
        """The qualified name and line of each wanted function that is inside another."""
        self.called = set() if shape.script else called_names(body)
        self._unused_body: list[ast.stmt] | None = body

    def for_counting(self) -> Compiled[Counter]:
        rewriter = self.counting_rewriter()
        return self._compile(rewriter, Counter(rewriter.sites, self._request.forbidden))

    def for_tracing(self) -> Compiled[Recorder]:
        rewriter = self.tracing_rewriter()
        return self._compile(rewriter, Recorder(rewriter.sites, self._request.forbidden))

    def without_hooks(self) -> CodeType:
        """Of a script's main file."""
        room_to_recurse(FRAMES_TO_REWRITE)
        return compile_with(None, self.fresh_body(), FLAGS)

    def counting_rewriter(self) -> CountingRewriter:
        return CountingRewriter(self._survey(), PLACEHOLDER, self._request.forbidden)

    def tracing_rewriter(self) -> TracingRewriter:
        return TracingRewriter(self._survey(), PLACEHOLDER, self._request.forbidden)

    def fresh_body(self) -> list[ast.stmt]:
        """The statements to run. A rewriter changes them in place, so each needs its own."""
        body, self._unused_body = self._unused_body, None
        return body or self._to_run(self._main.tree())

    def _survey(self) -> Survey:
        shape = self._request.shape
        files = (self._main, *self._neighbours.values())
        surveys = [file.survey for file in files if isinstance(file, SourceFile)]
        return Survey(
            bound={name for survey in surveys for name in survey.bound},
            recursive={name for survey in surveys for name in survey.recursive},
            mentions_print=any(survey.mentions_print for survey in surveys),
            printing_counts=shape.answers_in_print or "stdout" in shape.driver,
            is_driven=not shape.function,
            supplied={name for name, _ in shape.supplied},
        )

    def _to_run(self, tree: ast.Module) -> list[ast.stmt]:
        shape = self._request.shape
        if shape.script:
            return tree.body
        body = hoisted(tree.body, *shape.names)
        drop_overriding_methods(body, shape)
        # A driver can ask for any name.
        return body if shape.driver else pruned(body, self._request.source, shape.function)

    def _compile(self, rewriter: CountingRewriter, hooks: _Kind) -> Compiled[_Kind]:
        def code(body: list[ast.stmt]) -> CodeType:
            return compile_with(hooks, rewriter.visit_all(body), FLAGS, lent=self.lender)

        def importable(module: Neighbour, file: SourceFile | Failure) -> Importable:
            if isinstance(file, Failure):
                return Importable(partial(hooks.fail, file), module.is_package)
            compiled = code(file.tree().body)
            return Importable(lambda: compiled, module.is_package)

        hooks.driven = not self._request.shape.function
        if self._request.shape.driver:  # It pays for the methods that a class inherits.
            rewriter.sites[0] = Site(self.function_line)
        room_to_recurse(FRAMES_TO_REWRITE)
        body = self.fresh_body()
        collecting = gc.isenabled()
        gc.disable()  # Collections would go through a large tree again and again.
        try:
            script = code(body) if self._request.shape.script else None
            statements = [] if script else [code([node]) for node in body]
            modules = {m.name: importable(m, file) for m, file in self._neighbours.items()}
        except RecursionError:
            raise Refused(Failure("nesting")) from None
        finally:
            if collecting:
                gc.enable()
        return Compiled(hooks, statements, script, modules)
