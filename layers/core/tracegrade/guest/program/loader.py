"""Running a program's top level afresh for each call, so that no call sees another's state."""

import builtins
import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from types import ModuleType
from typing import Any, Final

from tracegrade.guest.hooks.counter import Counter
from tracegrade.guest.hooks.meter import Meter
from tracegrade.guest.program import finding, surroundings
from tracegrade.guest.program.compiling import Compiled, Refused, Source
from tracegrade.guest.program.guarding import Run, run_guarded
from tracegrade.guest.program.top_level import Statement
from tracegrade.guest.rewriting.sites import MODULE, PRELUDE
from tracegrade.model.exceptions import Blocked
from tracegrade.model.protocol import Charge, Failure, Request

# Each statement gets its fuel out of a pool for the whole file, and never less than the least.
_POOL_FACTOR: Final = 2
_UNNEEDED_FUEL: Final = 300_000
_LEAST_FUEL: Final = 1_000
_MAX_LISTED: Final = 20
_MAX_DETAIL: Final = 1_000
# These are down to the line that does them, whoever calls it.
_OWN_FAULTS: Final = frozenset({"input", "exit", "package", "blocked", "forbidden"})


class Loaded:
    """One run of the top level, whose function can now be called."""

    def __init__(self, hooks: Counter, function: str, source: Source) -> None:
        self.hooks = hooks
        self.fuel = 0
        """What loading used."""
        self.unseen: list[Charge] = []
        """Top-level calls of `eval` and the like, which can define functions without hooks."""
        self.stopped: dict[int, Failure] = {}
        """By the statement's index. One that failed only because another did is left out."""
        self.cut_short: set[int] = set()
        self.unbound: dict[str, Failure] = {}
        """The names that stopped statements would have bound."""
        module = sys.modules[MODULE] = ModuleType(MODULE)
        self.namespace: dict[str, Any] = vars(module)
        self._function = function
        self._nested = source.nested

    def call(self, arguments: Sequence[object], fuel: int) -> Run:
        """Raises Refused if the function is not there, or cannot take these arguments."""
        found: list[Any] = []

        def action() -> object:
            if make := finding.find(self.namespace, self._function, len(arguments)):
                found.append(make())
                return self.hooks.callee(0, found[0])(*arguments)
            return " ".join(finding.functions_in(self.namespace)[:_MAX_LISTED])

        run = run_guarded(self.hooks, fuel, action)
        failure = run.failure
        if not failure and not found:
            names, line = self._nested or (run.value, 0)
            raise Refused(Failure("missing", line, self._function, names[:_MAX_DETAIL]))
        if failure and failure.name == "TypeError" and found:
            self._check_parameters(found[0], len(arguments))
        if failure and (cause := self.cause_of(failure)):
            if cause.kind != "input":
                return run._replace(failure=cause)
            detail = f"{failure.detail}, because it comes from input()"
            return run._replace(failure=replace(failure, detail=detail))
        return run

    def cause_of(self, failure: Failure) -> Failure | None:
        """For a NameError: what stopped the statement that would have bound the name."""
        if (failure.kind, failure.name) != ("exception", "NameError"):
            return None
        name = failure.detail.partition("'")[2].partition("'")[0]
        return self.unbound.get(name) or self.unbound.get("*")

    def _check_parameters(self, function: Any, count: int) -> None:
        # With a meter of its own, so that the call's charges are still there afterwards.
        check = partial(finding.unsuitable_parameters, function, count)
        parameters = run_guarded(Meter(()), _LEAST_FUEL, check).value
        if parameters is not None:
            raise Refused(Failure("parameters", 0, self._function, parameters[:_MAX_DETAIL]))


class Loader:
    """The first load runs every statement. Later ones skip demos and what was cut short."""

    def __init__(self, source: Source, request: Request) -> None:
        self._source = source
        self._request = request
        self._prelude = compile(request.prelude, "<prelude>", "exec", dont_inherit=True)
        self._first: Loaded | None = None

    def load(
        self, compiled: Compiled[Counter], announce: Callable[[int], None] | None = None
    ) -> Loaded:
        """`announce` hears the line of each statement before it runs, in case that is fatal."""
        first, loaded = self._first, Loaded(compiled.hooks, self._request.function, self._source)
        self._prepare(loaded)
        namespace, called = loaded.namespace, {self._request.function, *self._source.called}
        functions = {name: namespace[name] for name in called if callable(namespace.get(name))}
        for index, statement in enumerate(self._source.statements):
            if self._skips(index):
                continue
            if statement.inert:
                exec(compiled.statements[index], namespace)
            else:
                if announce:
                    announce(statement.line)
                self._execute(loaded, index, partial(exec, compiled.statements[index], namespace))
            for name in called.intersection(statement.changes):
                if callable(namespace.get(name)):
                    functions[name] = namespace[name]
        # `is_anagram = is_anagram("a", "b")` shows a function off, and a later `sum = 0` is only
        # a variable. Neither withdraws a function that worked when the student called it.
        for name in called:
            if not callable(namespace.get(name)):
                if name in functions:
                    namespace[name] = functions[name]
                elif name in vars(builtins):
                    namespace.pop(name, None)
        if first:
            loaded.unbound = first.unbound
        else:
            self._first = loaded
        return loaded

    def _skips(self, index: int) -> bool:
        statement, first = self._source.statements[index], self._first
        fatal = self._request.fatal_line
        if fatal and (statement.line == fatal or statement.purpose != "needed"):
            return True
        return bool(first and (statement.purpose == "demo" or index in first.cut_short))

    def _prepare(self, loaded: Loaded) -> None:
        surroundings.reset()
        namespace = loaded.namespace
        namespace.update(__builtins__=builtins, __name__=PRELUDE)
        namespace["display"] = print  # A notebook has this without an import.
        try:
            exec(self._prelude, namespace)
        except (Exception, SystemExit, Blocked) as error:
            if self._first:  # It worked before the program ran.
                raise Refused(Failure("blocked", 0, "change the standard library")) from None
            raise Refused(Failure("prelude", 0, type(error).__name__, str(error))) from None
        namespace.update(__name__=MODULE, __file__=f"{MODULE}.py")
        # The hooks see every call in the source, but none in the text that `eval` is given.
        for name in self._request.forbidden:
            if name in vars(builtins) and not isinstance(vars(builtins)[name], type):
                namespace[name] = _refusing(loaded.hooks, name)

    def _execute(self, loaded: Loaded, index: int, action: Callable[[], object]) -> None:
        statement = self._source.statements[index]
        most = self._request.test_fuel if statement.purpose == "needed" else _UNNEEDED_FUEL
        left = _POOL_FACTOR * self._request.test_fuel - loaded.fuel
        run = run_guarded(loaded.hooks, max(min(most, left), _LEAST_FUEL), action)
        loaded.fuel += run.fuel
        if run.failure:
            failure = replace(run.failure, line=run.failure.line or statement.line)
            # One `input()` leaves a name unbound, and every statement that uses it then fails too.
            cause = loaded.cause_of(failure)
            if not cause:
                loaded.stopped[index] = _as_seen_from(statement, failure)
            # An exception is cheap to meet again, and what came before it may be needed.
            if failure.kind not in ("exception", "exit", "input"):
                loaded.cut_short.add(index)
            loaded.unbound.update(dict.fromkeys(statement.changes, cause or failure))
        elif loaded.hooks.accounts:
            loaded.unseen += [c for c in loaded.hooks.charges() if c.operation in ("eval", "exec")]


def _as_seen_from(statement: Statement, failure: Failure) -> Failure:
    """A call that is too large, or has bad arguments, is not the fault of the function called."""
    if failure.kind in _OWN_FAULTS or failure.line in statement.lines:
        return failure
    name = "" if failure.kind == "budget" else failure.name
    return replace(failure, line=statement.line, name=name)


def _refusing(meter: Meter, name: str) -> Callable[..., None]:
    return lambda *arguments, **named: meter.stop("forbidden", name)
