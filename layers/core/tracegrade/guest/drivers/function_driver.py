"""The driver for `function=`: it calls one function."""

from collections.abc import Sequence
from typing import Any

from tracegrade.guest.drivers.driver import MAX_DETAIL, Driver, run_aside
from tracegrade.guest.program.finding import ABSENT, unsuitable_parameters
from tracegrade.guest.program.loader import Loaded
from tracegrade.guest.program.source_files import Refused
from tracegrade.model.protocol import Failure


class FunctionDriver(Driver):
    _function: Any = None
    """None if the last call failed while it was being looked for."""

    def _run(self, loaded: Loaded, arguments: Sequence[Any]) -> object:
        self._function = None
        self._function = loaded.definitions().find(self._shape.function, len(arguments))
        return loaded.hooks.callee(0, self._function)(*arguments)

    def _explain(self, failure: Failure, loaded: Loaded, arguments: Sequence[Any]) -> Failure:
        name, function = self._shape.function, self._function
        if function is ABSENT:  # Calling it is what failed.
            self._refuse_missing(name, loaded)
        if failure.name == "TypeError" and function is not None:
            parameters = run_aside(lambda: unsuitable_parameters(function, len(arguments)))
            if parameters is not None:
                raise Refused(Failure("parameters", 0, name, parameters[:MAX_DETAIL]))
        return failure
