"""Running a spec under every assignment of its choices, to get its patterns."""

import os
import random
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from itertools import islice
from types import CodeType, FrameType
from typing import Any, Final

from tracegrade.authoring.validation import require_function
from tracegrade.model.exceptions import BundleError
from tracegrade.model.patterns import Pattern, Role, SpecLocation
from tracegrade.model.showing import show
from tracegrade.model.values import WILDCARD, Snapshot, snapshot, thaw

MAX_RUNS: Final = 256
MAX_EVENTS: Final = 5000
STUDENT_SEED: Final = 0

_Function = Callable[..., object] | None


class Run:
    """What one spec does on all of its inputs, under one assignment of its choices."""

    def __init__(self, choices: dict[str, bool]) -> None:
        self.choices = dict(choices)
        """Grows by `False` for each choice that the spec asks about for the first time."""
        self.locations: list[SpecLocation] = []
        self.traces: list[list[tuple[int, Snapshot]]] = []
        self._sites: dict[Hashable, tuple[int, Snapshot]] = {}

    def record(
        self,
        role: Role,
        caller: FrameType,
        value: Snapshot,
        *,
        equal: _Function = None,
        key: _Function = None,
    ) -> None:
        # One statement that is given several functions, as in a loop over them, is several places.
        called = value[1] if role.endswith("_call") and type(value) is tuple else None
        position = _position(caller.f_code, caller.f_lasti)
        site: Hashable = (caller.f_code.co_filename, position, role, called)
        captured = None
        if equal is not None or key is not None:
            site = (site, _identity(equal), _identity(key))
            captured = snapshot([_captured(equal), _captured(key)])
        if site not in self._sites:
            _try_comparison(role, value, equal, key)
            self._sites[site] = (len(self.locations), captured)
            file = relative_path(caller.f_code.co_filename)
            self.locations.append(SpecLocation(role, file, caller.f_lineno, equal, key))
        location, first_captured = self._sites[site]
        if captured != first_captured:
            raise BundleError(
                "This key= or equal= uses a variable of the spec that changes, but it is applied "
                "after the spec has ended. Make it depend only on its arguments."
            )
        if len(self.traces[-1]) >= MAX_EVENTS:
            raise BundleError(
                f"This spec made over {MAX_EVENTS:,} observations on one input. "
                "Check that its loops end, or give it smaller inputs."
            )
        self.traces[-1].append((location, value))


class _Unobserved(Run):
    def record(self, *arguments: object, **options: object) -> None:
        pass


_runs: list[Run] = []


def current_run(statement: str) -> Run:
    if not _runs:
        raise BundleError(
            f"{statement}() works only while a spec is running. Move it into a function that is "
            "marked @inefficient(...) or @efficient(...), and leave calling that to tracegrade."
        )
    return _runs[-1]


@contextmanager
def unobserved() -> Iterator[None]:
    """Lets an efficient spec serve as the reference too. All of its choices are False."""
    _runs.append(_Unobserved({}))
    try:
        yield
    finally:
        _runs.pop()


def call_as_student(function: Callable[..., object], arguments: Snapshot) -> object:
    """Call on a fresh copy of the arguments, with `random` as it is for the student's calls."""
    random.seed(STUDENT_SEED)
    return function(*thaw(arguments))


def explore(
    call: Callable[[Snapshot], object], inputs: Sequence[Snapshot], *, full: bool
) -> tuple[Pattern, ...]:
    """The distinct patterns of the spec that `call` runs.

    Choices are found by running: each one that a run meets for the first time is False there, and
    starts another run in which it is True. So a choice inside a branch doubles only that branch.
    """
    patterns: dict[Hashable, Pattern] = {}
    pending: list[dict[str, bool]] = [{}]
    for fixed in pending:
        run = _run(call, inputs, fixed)
        met = list(run.choices.items())
        for index in range(len(fixed), len(met)):
            name, _ = met[index]
            pending.append({**dict(met[:index]), name: True})
        if len(pending) > MAX_RUNS:
            raise BundleError(
                f"This spec's choices have over {MAX_RUNS} combinations. Ask for a choice only in "
                "the branch that needs it, replace some with key=, or split the strategy."
            )
        # A partial match of nothing would accept every program.
        if any(full or place.role.startswith("observe") for place in run.locations):
            pattern = Pattern(tuple(met), tuple(run.locations), tuple(map(tuple, run.traces)))
            patterns.setdefault(_meaning(pattern), pattern)
    return tuple(map(_sharing(), patterns.values()))


def _run(
    call: Callable[[Snapshot], object], inputs: Sequence[Snapshot], choices: dict[str, bool]
) -> Run:
    run = Run(choices)
    _runs.append(run)
    try:
        for arguments in inputs:
            run.traces.append([])
            call(arguments)
    finally:
        _runs.pop()
    return run


def _meaning(pattern: Pattern) -> Hashable:
    """Equal for patterns that match the same programs."""
    comparisons = tuple((p.role, _behaviour(p.equal), _behaviour(p.key)) for p in pattern.locations)
    return (comparisons, pattern.traces)


def _sharing() -> Callable[[Pattern], Pattern]:
    """Give like keys one identity, so that the matcher can apply each once for all patterns."""
    functions: dict[Hashable, Any] = {}

    def one(function: _Function) -> Any:
        return functions.setdefault(_behaviour(function), function)

    def share(pattern: Pattern) -> Pattern:
        places = (
            replace(p, equal=one(p.equal), key=one(p.key)) if p.equal or p.key else p
            for p in pattern.locations
        )
        return replace(pattern, locations=tuple(places))

    return share


def _behaviour(function: Any) -> Hashable:
    """Equal for two functions that were made by the same code from the same plain values."""
    if not hasattr(function, "__code__") or hasattr(function, "__self__"):
        return id(function)
    frozen = snapshot(_captured(function))
    if "opaque" in repr(frozen):
        return id(function)
    return (function.__code__, function.__code__.co_filename, frozen)


def _identity(function: Any) -> object:
    return getattr(function, "__code__", None) or getattr(function, "__qualname__", type(function))


def _captured(function: Any) -> list[object]:
    """The values that a closure, or a `functools.partial`, carries with it."""
    if function is None:
        return []
    cells = [cell.cell_contents for cell in getattr(function, "__closure__", None) or ()]
    held = ("__defaults__", "__kwdefaults__", "args", "keywords")
    return [*cells, *(getattr(function, name, None) for name in held)]


def _try_comparison(role: Role, value: Snapshot, equal: _Function, key: _Function) -> None:
    """Fail now on the teacher's own value, since in matching an exception only means "unequal"."""
    if key is not None:
        require_function(key, "key", "value")
    if equal is not None:
        require_function(equal, "equal", "yours", "students")
    if role != "observe" or value == WILDCARD or not (key or equal):
        return
    try:
        normal = key(thaw(value)) if key else thaw(value)
    except Exception as error:
        raise BundleError(
            f"key= fails on the observed value {show(value)} with "
            f"{type(error).__name__}: {error}. A key is applied to your value too."
        ) from error
    if hasattr(normal, "__next__"):
        raise BundleError("key= returns an iterator, which equals nothing. Make it return a list.")


@cache
def _position(code: CodeType, offset: int) -> Hashable:
    """Where a call is written. Offsets will not do: the compiler copies `finally` and tests."""
    return next(islice(code.co_positions(), offset // 2, None))


@cache
def relative_path(filename: str) -> str:
    """A path within the bundle, which is the directory that evaluation starts in, or nothing."""
    path = os.path.normpath(filename)
    return path.removeprefix(_ROOT).replace(os.sep, "/") if path.startswith(_ROOT) else ""


_ROOT: Final = os.path.join(os.getcwd(), "")
