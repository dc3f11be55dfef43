"""What every driver does around its own way of running a program."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Final, NoReturn

from tracegrade.guest.hooks.meter import Meter
from tracegrade.guest.program import surroundings
from tracegrade.guest.program.compiling import Source
from tracegrade.guest.program.guarding import Run, run_guarded
from tracegrade.guest.program.loader import Loaded
from tracegrade.guest.program.source_files import Refused
from tracegrade.model.protocol import Failure, Request, Step
from tracegrade.model.values import Snapshot, thaw
from tracegrade.syntax.definitions import names_a_class

MAX_DETAIL: Final = 1_000
_MAX_LISTED: Final = 20


class Driver:
    _seconds = surroundings.CALL_SECONDS

    def __init__(self, request: Request, source: Source) -> None:
        self._shape = request.shape
        self._nested = source.nested

    def call(self, loaded: Loaded, arguments: Snapshot, fuel: int) -> Run:
        """Raises Refused if the program lacks what the exercise asks for."""
        values = thaw(arguments)
        run = run_guarded(loaded.hooks, fuel, partial(self._run, loaded, values), self._seconds)
        if run.failure is None:
            return run._replace(value=self._answer(run.value, values))
        failure = self._explain(run.failure, loaded, values)
        if cause := loaded.cause_of(failure):
            detail = f"{failure.detail}, because it comes from input()"
            failure = replace(failure, detail=detail) if cause.kind == "input" else cause
        return run._replace(failure=failure)

    def test(self, loaded: Loaded, arguments: Snapshot, fuel: int) -> Run:
        """A call of which only the answer matters."""
        return self.call(loaded, arguments, fuel)

    def story(self) -> list[Step]:
        """The calls of the program that the last call was made of, if the request asks for them."""
        return []

    def _run(self, loaded: Loaded, arguments: Sequence[Any]) -> object:
        raise NotImplementedError

    def _explain(self, failure: Failure, loaded: Loaded, arguments: Sequence[Any]) -> Failure:
        """What a failure means in this kind of exercise."""
        raise NotImplementedError

    def _answer(self, value: object, arguments: Sequence[Any]) -> object:
        if self._shape.changes:
            return (arguments, surroundings.output()) if self._shape.prints else arguments
        return surroundings.output() if self._shape.answers_in_print else value

    def _refuse_missing(self, name: str, loaded: Loaded, driver_line: int = 0) -> NoReturn:
        classes = names_a_class(name) and not name.isupper() and not self._shape.function
        listed = run_aside(lambda: " ".join(loaded.definitions().listed(classes=classes)))
        found, line = self._nested.get(name, (" ".join((listed or "").split()[:_MAX_LISTED]), 0))
        raise Refused(Failure("missing", line, name, found[:MAX_DETAIL], driver_line))


def run_aside(action: Callable[[], object]) -> Any:
    """For what may run the program's code. The call's own charges are still there afterwards."""
    return run_guarded(Meter(()), 0, action).value
