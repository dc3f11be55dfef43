"""The driver for `driver=`: it calls the teacher's `run(program, *arguments)`.

The teacher's code gets no hooks, so its work is neither counted nor traced.
"""

import ast
import builtins
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from importlib import import_module
from types import FunctionType, ModuleType
from typing import Any, Final

from tracegrade.guest.drivers.driver import Driver
from tracegrade.guest.drivers.narration import Narrator, narrated
from tracegrade.guest.program.compiling import Source
from tracegrade.guest.program.finding import ABSENT
from tracegrade.guest.program.guarding import Run
from tracegrade.guest.program.loader import Loaded
from tracegrade.guest.rewriting.rewriter import compile_with
from tracegrade.guest.rewriting.sites import DRIVER
from tracegrade.model.protocol import Failure, Request, Step
from tracegrade.model.values import Snapshot
from tracegrade.syntax.definitions import snake_case

_LACKS: Final = "the program defines no "
_WRONG_ARGUMENTS: Final = re.compile(r"[\w.<>]+\(\) (takes|missing|got) ").match
_OUR_LIMITS: Final = "try: pass\nexcept (RecursionError, MemoryError): raise"


class TeachersDriver(Driver):
    def __init__(self, request: Request, source: Source) -> None:
        super().__init__(request, source)
        self._supplied = dict(request.shape.supplied)
        self._unfit_copies: set[str] = set()
        self._narrator = Narrator(self._supplied) if request.narrate else None
        tree = _passing_on_limits(ast.parse(request.shape.driver, DRIVER))
        body = narrated(tree).body if self._narrator else tree.body
        self._code = compile_with(self._narrator, body, file=DRIVER)
        self._import = _with_helpers(request.shape.helpers)

    def call(self, loaded: Loaded, arguments: Snapshot, fuel: int) -> Run:
        """A student's copy of a teacher's class may be a sketch, which cannot make its objects."""
        run = super().call(loaded, arguments, fuel)
        if run.failure and run.failure.kind == "misfit":
            name = run.failure.detail.partition("(")[0].removesuffix(".__init__")
            if name in self._supplied and name not in self._unfit_copies:
                self._unfit_copies.add(name)
                return self.call(loaded, arguments, fuel)
        return run

    def story(self) -> list[Step]:
        return self._narrator.steps() if self._narrator else []

    def _run(self, loaded: Loaded, arguments: Sequence[Any]) -> object:
        own_builtins = {**vars(builtins), "__import__": self._import}
        namespace: dict[str, Any] = {"__name__": "driver", "__builtins__": own_builtins}
        exec(self._code, namespace)
        return namespace["run"](_program(self._looking_up(loaded), loaded.namespace), *arguments)

    def _looking_up(self, loaded: Loaded) -> Callable[[str], object]:
        definitions = loaded.definitions()
        callables: dict[str, object] = {}
        if self._narrator:
            self._narrator.begin(definitions.is_own_class)

        def look_up(name: str) -> object:
            if name in callables:
                return callables[name]
            is_unfit = name in self._unfit_copies
            found = loaded.preluded.get(name, ABSENT) if is_unfit else definitions.find(name)
            if found is ABSENT and self._supplied.get(name):
                found = getattr(import_module(self._supplied[name]), name)
            if found is ABSENT:
                raise AttributeError(_LACKS + name)
            if definitions.is_own_class(found):
                _add_spellings(found)
            if callable(found):
                callables[name] = found
                if self._narrator and name not in self._supplied:
                    self._narrator.name(found, name)
            return found

        return look_up

    def _explain(self, failure: Failure, loaded: Loaded, arguments: Sequence[Any]) -> Failure:
        if failure.kind != "exception" or failure.line:
            return failure
        if failure.name == "AttributeError" and failure.detail.startswith(_LACKS):
            self._refuse_missing(failure.detail.removeprefix(_LACKS), loaded, failure.driver_line)
        misfits = failure.name == "TypeError" and _WRONG_ARGUMENTS(failure.detail)
        return replace(failure, kind="misfit" if misfits else "driver")


def _program(look_up: Callable[[str], object], namespace: dict[str, Any]) -> object:
    """The program can reach this object, so all that it knows is in closures, which are hidden."""

    class Program:
        __slots__ = ()

        def __getattr__(self, name: str) -> object:
            return look_up(name)

        def __setattr__(self, name: str, value: object) -> None:
            namespace[name] = value

    return Program()


def _add_spellings(kind: type) -> None:
    """Lets `starts_with` answer to `startsWith`, and the other way round, as a function does."""
    for name, member in [*vars(kind).items()]:
        if type(member) is FunctionType and type(name) is str and not name.startswith("_"):
            camel = re.sub(r"_([a-z])", lambda found: found[1].upper(), name)
            for spelling in (snake_case(name), camel):
                if not hasattr(kind, spelling):
                    with suppress(AttributeError, TypeError):
                        setattr(kind, spelling, member)


def _passing_on_limits(tree: ast.Module) -> ast.Module:
    """An `except Exception` in the driver must not make a wrong answer out of a limit of ours."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Try) and node.handlers:
            passing_on: Any = ast.parse(_OUR_LIMITS).body[0]
            node.handlers.insert(0, ast.increment_lineno(passing_on.handlers[0], node.lineno - 2))
    return tree


def _with_helpers(source: str) -> Callable[..., ModuleType]:
    """An `__import__` that also has `tracegrade.nodes`. A program's own imports do not."""
    if not source:
        return __import__
    package, nodes = ModuleType("tracegrade"), ModuleType("tracegrade.nodes")
    vars(package)["nodes"] = nodes
    vars(nodes)["__builtins__"] = builtins
    exec(compile(source, "nodes.py", "exec", dont_inherit=True), vars(nodes))

    def importing(
        name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0
    ) -> ModuleType:
        if name in (package.__name__, nodes.__name__):
            return nodes if fromlist and name == nodes.__name__ else package
        return __import__(name, globals, locals, fromlist, level)

    return importing
