"""What a teacher's tests did with the solution, as plain data."""

from dataclasses import dataclass, field
from typing import Any

from tracegrade.model.values import Snapshot


@dataclass
class Call:
    """A call of a function, or the making of an object with all that was then asked of it."""

    name: str
    arguments: tuple[Any, ...]
    parameters: tuple[str, ...] = ()
    steps: list[Any] | None = None
    """For an object: `(method, *arguments)` for a call, and a name for reading an attribute."""
    answer: Snapshot = None
    """What a function returned."""
    raised: str = ""
    """The built-in class of an exception that it, or one of its steps, raised."""
    problem: str = ""
    """Why it cannot be a test, as a clause."""

    @property
    def test(self) -> tuple[Any, ...]:
        return self.arguments if self.steps is None else (self.arguments, self.steps)


@dataclass
class Findings:
    calls: list[Call] = field(default_factory=list)
    failures: list[tuple[str, set[str]]] = field(default_factory=list)
    """Each test that failed, with the names that it called."""
    helpers: set[str] = field(default_factory=set)
    """Names that tests only use to make arguments, as they do a class of nodes."""
    docstrings: dict[str, str] = field(default_factory=dict)
    """By name. The file's own has the empty name."""
    modules: list[str] = field(default_factory=list)
    """The files beside the solution that it imports."""
