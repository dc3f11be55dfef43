"""The driver for `driver=`: it calls the teacher's `run(program, *arguments)`.

The teacher's code gets no hooks, so its work is neither counted nor traced.
"""

import ast
import builtins
import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from importlib import import_module
from types import ModuleType
from typing import Any, Final

from tracegrade.guest.drivers.classes import prepare_class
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

_LACKS: Final = "the program defines no "
_WRONG_ARGUMENTS: Final = re.compile(r"[\w.<>]+\(\) (takes|missing|got) ").match
_NO_FIELD: Final = "AttributeError"
_NO_ANSWERS: Final = (RecursionError, MemoryError, ModuleNotFoundError)
_WATCH: Final = "__watch__"


class TeachersDriver(Driver):
    def __init__(self, request: Request, source: Source) -> None:
        super().__init__(request, source)
        self._supplied = dict(request.shape.supplied)
        self._uses_copies, self._has_used_a_copy = True, False
        self._narrator = Narrator(self._supplied) if request.narrate else None
        tree = _Watching().visit(ast.parse(request.shape.driver, DRIVER))
        body = narrated(tree).body if self._narrator else tree.body
        self._code = compile_with(self._narrator, body, file=DRIVER)
        self._import = _with_helpers(request.shape.helpers)

    def call(self, loaded: Loaded, arguments: Snapshot, fuel: int) -> Run:
        """If a student's copy of a teacher's class is a mere sketch, the teacher's is used."""
        run = super().call(loaded, arguments, fuel)
        failure = run.failure
        is_unfit = failure and (failure.kind in ("driver", "misfit") or failure.name == _NO_FIELD)
        if is_unfit and self._has_used_a_copy and self._uses_copies:
            self._uses_copies = False
            run = super().call(loaded, arguments, fuel)
            if run.failure:
                self._uses_copies = True
                return super().call(loaded, arguments, fuel)
        return run

    def story(self) -> list[Step]:
        return self._narrator.steps() if self._narrator else []

    def _run(self, loaded: Loaded, arguments: Sequence[Any]) -> object:
        swallowed: list[BaseException] = []

        def watch() -> None:
            """An `except Exception` must make no wrong answer of a limit, or of a missing name."""
            error = sys.exc_info()[1]
            is_missing = type(error) is AttributeError and str(error).startswith(_LACKS)
            is_required = is_missing and _NO_FIELD not in self._shape.driver
            if error and (is_required or type(error) in _NO_ANSWERS):
                swallowed.append(error)

        own_builtins = {**vars(builtins), "__import__": self._import, _WATCH: watch}
        namespace: dict[str, Any] = {"__name__": "driver", "__builtins__": own_builtins}
        exec(self._code, namespace)
        answer = namespace["run"](_program(self._looking_up(loaded), loaded.namespace), *arguments)
        if swallowed:
            raise swallowed[0]
        return answer

    def _looking_up(self, loaded: Loaded) -> Callable[[str], object]:
        definitions = loaded.definitions()
        callables: dict[str, object] = {}
        if self._narrator:
            self._narrator.begin(definitions.is_own_class)

        def look_up(name: str) -> object:
            if name in callables:
                return callables[name]
            found = definitions.find(name)
            if name in self._supplied and definitions.is_own_class(found):
                self._has_used_a_copy = True
                found = found if self._uses_copies else loaded.preluded.get(name, ABSENT)
            if found is ABSENT and self._supplied.get(name):
                found = getattr(import_module(self._supplied[name]), name)
            if found is ABSENT:
                raise AttributeError(_LACKS + name)
            if definitions.is_own_class(found):
                prepare_class(found, definitions.is_own_class, loaded.hooks)
            if callable(found):
                callables[name] = found
                if self._narrator and name not in self._supplied:
                    self._narrator.name(found, name)
            return found

        return look_up

    def _explain(self, failure: Failure, loaded: Loaded, arguments: Sequence[Any]) -> Failure:
        if failure.kind != "exception" or failure.line:
            return failure
        if failure.name == _NO_FIELD and failure.detail.startswith(_LACKS):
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


class _Watching(ast.NodeTransformer):
    """Shows `_WATCH` each exception before a `try` or a `with` of the driver can swallow it."""

    def visit_Try(self, node: ast.Try | ast.With) -> ast.stmt:
        self.generic_visit(node)
        watch: Any = ast.parse(f"try: pass\nexcept Exception: {_WATCH}(); raise").body[0]
        ast.increment_lineno(watch, node.lineno - 1)
        watch.body, node.body = node.body, [watch]
        return node

    visit_With = visit_Try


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
