"""Everything that a bundle's own code computes. It crosses from that code's process as a pickle."""

import sys
from collections.abc import Mapping
from dataclasses import field
from typing import Any, Final, NamedTuple

from tracegrade.bundle.judge import Judge
from tracegrade.model.freezing import frozen
from tracegrade.model.marks import Points
from tracegrade.model.patterns import Pattern
from tracegrade.model.protocol import SCRIPT_FUEL, TEST_FUEL, Request
from tracegrade.model.shapes import Shape
from tracegrade.model.values import Snapshot

TINY_RUNG: Final = 16
"""A worst case up to this size may be outside the problem, as a window of `n // 8` items is.

So the first ones on which the reference raises are left out.
"""


@frozen
class Case:
    """An argument tuple and the reference's answer to it."""

    arguments: Snapshot
    expected: Snapshot
    fuel: int = field(default=0, compare=False)
    """What the reference took, if it is a file."""


@frozen
class WorstCase:
    """One shape of large input."""

    name: str
    """What the teacher's messages call it: `worst_case`, or `worst_case[1]` in a list."""
    inputs: Mapping[int, Snapshot]
    """The arguments for each `n` that was tried, by rising size."""
    ladder: Mapping[int, Snapshot]
    """Those on which growth is measured: no repeats, and each by the least `n` that gives it."""


@frozen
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


@frozen
class Reference:
    """The reference as a program that a student could hand in."""

    source: str
    file: str
    places: Mapping[int, tuple[str, int]] | None = None
    """For a callable, which had to be linked into a program. None if the teacher wrote one."""

    @property
    def is_a_file(self) -> bool:
        return self.places is None

    def place(self, line: int) -> tuple[str, int]:
        """The file and line of the bundle that a line of `source` comes from."""
        return (self.file, line) if self.places is None else self.places.get(line, (self.file, 0))


@frozen
class CaseFile:
    """A script's test that is a file, and the answer that the teacher put beside it."""

    input_file: str
    answer_file: str = ""
    answer: str = ""


@frozen(eq=False)
class Definition:
    """If the reference is a file, it has not run yet, and `bundle.answering` fills in the rest."""

    shape: Shape
    driver_file: str
    prelude: str
    forbidden: tuple[str, ...]
    judge: Judge
    case_files: tuple[CaseFile, ...]
    """One for each test, if they come from a folder."""
    tests: tuple[Case, ...]
    inputs: tuple[Case, ...]
    """The assignment's inputs, then those that only some spec names."""
    worst_cases: tuple[WorstCase, ...]
    max_size: int | None
    judge_memory: bool
    points: Points
    specs: tuple[WrittenSpec, ...]
    reference: Reference

    @property
    def function(self) -> str:
        """Empty for a driver or a script."""
        return self.shape.function

    def reference_request(self) -> Request:
        """One with no calls yet. Only a sandbox of the grader's own may serve it."""
        return Request(
            source=self.reference.source,
            shape=self.shape,
            prelude=self.prelude,
            test_fuel=SCRIPT_FUEL if self.shape.script else TEST_FUEL,
            fixed_fuel=0 if self.shape.function else None,
        )


class Evaluation(NamedTuple):
    definition: Definition
    outside: str
    """The first thing beyond the bundle's files that its code used, or nothing."""


def print_aside(*values: object, **options: Any) -> None:
    """Stands in for `print` in the keys, equalities and `compare` that run in the grader."""
    if options.get("file") in (None, sys.stdout):
        options["file"] = sys.stderr
    print(*values, **options)
