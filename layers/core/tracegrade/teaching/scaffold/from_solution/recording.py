"""Wrapping a solution's functions and classes, to note the outermost calls that tests make."""

import inspect
import re
import time
from collections.abc import Callable
from functools import wraps
from types import ModuleType
from typing import Any, Final

from tracegrade.authoring.validation import not_plain
from tracegrade.model.values import TOO_LARGE, snapshot, thaw
from tracegrade.model.wire import encode
from tracegrade.teaching.scaffold.from_solution.calls import Call, Findings

TOO_HEAVY: Final = "a right but slow program would run out of fuel"

# Some hundreds of numbers: more would make assignment.py unreadable.
_MAX_BYTES: Final = 3000
# A call that takes this long may not fit a test's budget, and then the bundle would not load.
_MAX_SECONDS: Final = 0.05
_NOT_STEPS: Final = re.compile(r"__(init|del|dict|getattr|getattribute|setattr)__")


class Recorder:
    def __init__(self) -> None:
        self.found = Findings()
        self._is_inside = False
        self._unsettled: list[Call] = []
        self._objects: dict[int, tuple[object, Call]] = {}  # Held, so that no id is used again.

    def wrap(self, module: ModuleType) -> None:
        self.found.docstrings[""] = inspect.getdoc(module) or ""
        for name, value in [*vars(module).items()]:
            if getattr(value, "__module__", None) != module.__name__:
                continue
            if inspect.isclass(value):
                self._wrap_class(value)
            elif callable(value) and inspect.isfunction(inspect.unwrap(value)):
                setattr(module, name, self._wrapped(name, value, "function"))

    def settle(self, failure: str = "") -> None:
        """A test has ended. If it failed, the answers to its calls are in doubt."""
        if failure:
            self.found.failures.append((failure, {call.name for call in self._unsettled}))
            for call in self._unsettled:
                call.problem = "the solution fails the test"
        self._unsettled = []

    def _wrap_class(self, cls: Any) -> None:
        if cls.__new__ is not object.__new__:  # An exception, an enumeration or a named tuple.
            return
        is_holder = cls.__name__ == "Solution" and not inspect.signature(cls).parameters
        for name, value in [*vars(cls).items()]:
            if isinstance(value, staticmethod):
                setattr(cls, name, staticmethod(self._wrapped(name, value.__func__, "function")))
            elif inspect.isfunction(inspect.unwrap(value)) and not _NOT_STEPS.fullmatch(name):
                setattr(cls, name, self._wrapped(name, value, "method" if is_holder else "step"))
        if not is_holder:
            self.found.docstrings[cls.__name__] = inspect.cleandoc(cls.__doc__ or "")
            cls.__init__ = self._wrapped("", cls.__init__, "constructor")
            cls.__getattribute__ = self._wrapped("", cls.__getattribute__, "read")
            cls.__setattr__ = self._wrapped("", cls.__setattr__, "write")

    def _wrapped(self, name: str, function: Any, role: str) -> Callable[..., Any]:
        @wraps(function)
        def wrapper(*args: Any, **kwargs: Any) -> Any:
            if self._is_inside:
                return function(*args, **kwargs)
            self._is_inside = True
            try:
                return self._record(name, function, role, args, kwargs)
            finally:
                self._is_inside = False

        if role in ("function", "method"):
            self.found.docstrings[name] = inspect.getdoc(function) or ""
        for extra in {"cache_clear", "cache_info"}.intersection(dir(function)):
            setattr(wrapper, extra, getattr(function, extra))
        return wrapper

    def _record(self, name: str, function: Any, role: str, args: Any, kwargs: Any) -> Any:
        if role == "read" and (args[1][0] == "_" or callable(getattr(type(args[0]), args[1], 0))):
            return function(*args)
        name = type(args[0]).__name__ if role == "constructor" else name
        skip = 0 if role == "function" else 1  # Any other is first given its object.
        call = _copied(name, function, args, kwargs, skip)
        if role in ("function", "method"):
            self.found.helpers.update(type(argument).__name__ for argument in args[skip:])
        start = time.thread_time()
        try:
            result = function(*args, **kwargs)
        except Exception as error:
            call.raised = next(
                c.__name__ for c in type(error).__mro__ if c.__module__ == "builtins"
            )
            raise
        else:
            seconds, call.answer = time.thread_time() - start, snapshot(result)
            if seconds > _MAX_SECONDS:
                call.problem = call.problem or TOO_HEAVY
            elif culprit := not_plain(call.answer):
                call.problem = call.problem or f"the answer holds {culprit}, not plain data"
            return result
        finally:
            self._keep(call, role, args)

    def _keep(self, call: Call, role: str, args: Any) -> None:
        if role in ("function", "method", "constructor"):
            self.found.calls.append(call)
            self._unsettled.append(call)
            if role == "constructor":
                call.steps = []
                self._objects[id(args[0])] = args[0], call
        elif id(args[0]) in self._objects:
            _, made = self._objects[id(args[0])]
            assert made.steps is not None
            self._unsettled.append(made)
            if role == "write":
                call.problem = "the test sets an attribute"
            if call.problem:  # The steps so far still make a test, but later ones would not.
                del self._objects[id(args[0])]
                self.found.calls.append(Call(made.name, (), problem=call.problem))
            else:
                made.steps.append(args[1] if role == "read" else (call.name, *call.arguments))
                made.raised = made.raised or call.raised


def _copied(name: str, function: Any, args: Any, kwargs: Any, skip: int) -> Call:
    """The call with all its arguments by position, and without the first `skip`."""
    try:
        bound = inspect.signature(function).bind(*args, **kwargs)
    except TypeError:
        return Call(name, (), problem="the arguments do not fit the parameters")
    if bound.kwargs:
        bound.apply_defaults()
    if bound.kwargs.keys() & kwargs.keys():
        return Call(name, (), problem="an argument can only be given by keyword")
    frozen = snapshot(bound.args[skip:])
    if frozen == TOO_LARGE or len(encode(frozen)) > _MAX_BYTES:
        return Call(name, (), problem="the arguments are too large")
    if culprit := not_plain(frozen):
        return Call(name, (), problem=f"an argument holds {culprit}, not plain data")
    return Call(name, thaw(frozen), tuple(bound.arguments)[skip:])
