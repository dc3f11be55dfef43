"""Running a program's top level afresh for each call, so that no call sees another's state."""

import builtins
import sys
from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial
from types import ModuleType
from typing import Any, Final

from tracegrade.guest.hooks.callees import OWN_MODULES
from tracegrade.guest.hooks.counter import Counter
from tracegrade.guest.hooks.meter import Meter
from tracegrade.guest.program import importing, opening, surroundings
from tracegrade.guest.program.compiling import Compiled, Source
from tracegrade.guest.program.finding import Definitions
from tracegrade.guest.program.guarding import run_guarded
from tracegrade.guest.program.lending import Lent
from tracegrade.guest.program.meant import Held, Keeper
from tracegrade.guest.program.source_files import Refused
from tracegrade.guest.program.top_level import Statement
from tracegrade.guest.rewriting.sites import MODULE, PRELUDE, SCRIPT
from tracegrade.model.exceptions import Blocked
from tracegrade.model.protocol import Charge, Failure, Request

# Each statement gets its fuel out of a pool for the whole file, and never less than the least.
_POOL_FACTOR: Final = 2
_UNNEEDED_FUEL: Final = 300_000
_LEAST_FUEL: Final = 1_000
# These are down to the line that does them, whoever calls it.
_OWN_FAULTS: Final = frozenset(
    {"input", "exit", "package", "blocked", "forbidden", "syntax", "nesting"}
)


class Loaded:
    """One run of the top level, whose definitions can now be used."""

    def __init__(self, compiled: Compiled[Counter], module: str, own: Collection[str]) -> None:
        self.hooks, self.script = compiled.hooks, compiled.script
        self.fuel = 0
        """What loading used."""
        self.unseen: list[Charge] = []
        """Top-level calls of `eval` and the like, which can define functions without hooks."""
        self.stopped: dict[int, Failure] = {}
        """By the statement's index. One that failed only because another did is left out."""
        self.cut_short: set[int] = set()
        self.unbound: dict[str, Failure] = {}
        """The names that stopped statements would have bound."""
        sys.modules[module] = ModuleType(module)
        self.namespace: dict[str, Any] = vars(sys.modules[module])
        self.preluded: dict[str, Any] = {}
        """The namespace before the program ran."""
        self.held: dict[str, Held] = {}
        """By graded name: the definition that was meant."""
        self._own = own

    def definitions(self) -> Definitions:
        return Definitions(self.namespace, self.preluded, self._own, self.held)

    def cause_of(self, failure: Failure) -> Failure | None:
        """For a NameError: what stopped the statement that would have bound the name."""
        if (failure.kind, failure.name) != ("exception", "NameError"):
            return None
        name = failure.detail.partition("'")[2].partition("'")[0]
        return self.unbound.get(name) or self.unbound.get("*")


class Loader:
    """The first load runs every statement. Later ones skip demos and what was cut short."""

    def __init__(self, source: Source, request: Request) -> None:
        self._source = source
        self._request = request
        self._lent = Lent(request, source.lender)
        self._module = SCRIPT if request.shape.script else MODULE
        self._own = {self._module, *(module.name for module in request.modules)}
        OWN_MODULES.update(self._own, self._lent.modules)
        if self._lent.files or request.shape.script:
            opening.install(self._lent.files)
        self._first: Loaded | None = None

    def load(
        self, compiled: Compiled[Counter], announce: Callable[[int], None] | None = None
    ) -> Loaded:
        """`announce` hears the line of each statement before it runs, in case that is fatal."""
        first, loaded = self._first, Loaded(compiled, self._module, self._own)
        self._source.lender.lend_to(compiled.hooks)
        importing.offer(compiled.modules | self._lent.modules)
        self._prepare(loaded)
        namespace, called = loaded.namespace, {*self._request.shape.names, *self._source.called}
        functions = {name: namespace[name] for name in called if callable(namespace.get(name))}
        keeper = Keeper(self._source.meant, namespace)
        for index, statement in enumerate(self._source.statements):
            keeper.before(statement.line)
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
        loaded.held = keeper.restore()
        if first:
            loaded.unbound = first.unbound
        else:
            self._first = loaded
        return loaded

    def resume(self, loaded: Loaded) -> Loaded:
        """Goes back to an earlier load, which another may have followed."""
        self._source.lender.lend_to(loaded.hooks)
        return loaded

    def _skips(self, index: int) -> bool:
        statement, first = self._source.statements[index], self._first
        fatal = self._request.fatal_line
        if fatal and (statement.line == fatal or statement.purpose != "needed"):
            return True
        return bool(first and (statement.purpose == "demo" or index in first.cut_short))

    def _prepare(self, loaded: Loaded) -> None:
        shape = self._request.shape
        surroundings.reset(keeps_output=shape.answers_in_print)
        namespace = loaded.namespace
        namespace.update(__builtins__=builtins, __name__=PRELUDE)
        namespace["display"] = print  # A notebook has this without an import.
        try:
            exec(self._lent.prelude, namespace)
        except (Exception, SystemExit, Blocked) as error:
            if self._first:  # It worked before the program ran.
                raise Refused(Failure("blocked", 0, "change the standard library")) from None
            raise Refused(Failure("prelude", 0, type(error).__name__, str(error))) from None
        namespace.update(__name__=self._module, __file__=f"{MODULE}.py")
        loaded.preluded = {**namespace}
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
