"""Everything that a bundle's own code computes. It crosses from that code's process as a pickle."""

import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from tracegrade.model.patterns import Pattern
from tracegrade.model.values import Snapshot


@dataclass(frozen=True)
class Case:
    """An argument tuple and the reference's answer to it."""

    arguments: Snapshot
    expected: Snapshot


@dataclass(frozen=True)
class WrittenSpec:
    """One strategy, with one pattern for each distinct assignment of its choices."""

    name: str
    efficient: bool
    feedback: str
    growth: str | None
    file: str
    line: int
    inputs: tuple[int, ...]
    """For each trace of a pattern, the index of its input in `Exercise.inputs`."""
    patterns: tuple[Pattern, ...]
    unless: tuple[str, ...] = ()
    """A match is dropped when one of these strategies matches too."""


@dataclass(frozen=True)
class Reference:
    """The reference as a program that a student could hand in."""

    source: str
    file: str
    places: Mapping[int, tuple[str, int]]

    def place(self, line: int) -> tuple[str, int]:
        """The file and line of the bundle that a line of `source` comes from."""
        return self.places.get(line, (self.file, 0))


@dataclass(frozen=True, eq=False, repr=False)
class Definition:
    function: str
    prelude: str
    forbidden: tuple[str, ...]
    compare: Callable[[Any, Any], object] | None
    """The teacher's `compare(expected, actual)`."""
    tests: tuple[Case, ...]
    inputs: tuple[Case, ...]
    """The assignment's inputs, then those that only some spec names."""
    ladder: tuple[tuple[int, Snapshot], ...]
    """`(n, worst_case(n, rng))` by rising size. Empty without a `worst_case`."""
    specs: tuple[WrittenSpec, ...]
    reference: Reference


class Evaluation(NamedTuple):
    definition: Definition
    outside: str
    """The first thing beyond the bundle's files that its code used, or nothing."""


def print_aside(*values: object, **options: Any) -> None:
    """Stands in for `print` in the keys, equalities and `compare` that run in the grader."""
    if options.get("file") in (None, sys.stdout):
        options["file"] = sys.stderr
    print(*values, **options)
