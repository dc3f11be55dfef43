"""A prepared bundle: all that grading needs and that is the same for every submission."""

from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import field, replace
from functools import cached_property
from typing import Self

from tracegrade.bundle.definition import Case, Definition, WrittenSpec
from tracegrade.bundle.example_folders import ExampleFolder
from tracegrade.bundle.telling_inputs import telling_inputs
from tracegrade.growth import Baseline
from tracegrade.matching import Match, Matcher, Plan, Planner
from tracegrade.model.exceptions import BundleError, RunnerError
from tracegrade.model.freezing import frozen
from tracegrade.model.protocol import Request
from tracegrade.model.values import thaw
from tracegrade.model.wire import encode
from tracegrade.submission import Wanted


@frozen(kw_only=True)
class Spec(WrittenSpec):
    """A spec that is ready to match."""

    plans: tuple[Plan, ...]
    """One for each pattern."""

    @classmethod
    def planned(cls, written: WrittenSpec, planner: Planner) -> Self:
        return cls(**vars(written), plans=tuple(map(planner.plan, written.patterns)))

    def match(self, matcher: Matcher) -> Match:
        return matcher.match(self.plans, self.inputs, full=self.efficient)


@frozen(eq=False, kw_only=True)
class Bundle:
    """An assignment, ready to grade with. Get one from `load_bundle`; its fields are internal."""

    name: str
    files: Mapping[str, bytes]
    """Every file of the bundle, by its relative path with forward slashes."""

    def __repr__(self) -> str:
        return f"<Bundle {self.name}>"


@frozen(eq=False, kw_only=True)
class Exercise(Bundle, Definition):
    """A bundle that has an assignment.py."""

    specs: tuple[Spec, ...]
    folders: tuple[ExampleFolder, ...]
    """The strategies by example. `grading.studying` runs their programs."""
    baselines: tuple[Baseline, ...]
    """One for each worst case. None at all with an obstacle."""
    obstacle: BundleError | RunnerError | None
    """Why nothing can be graded with it here. It can still be read, checked and pushed."""
    part: str = ""
    """Its folder's name, if it is one of a homework's exercises."""
    request: Request = field(init=False)
    """The first request to make of a submission, once its source is filled in."""

    def __post_init__(self) -> None:
        request = replace(
            self.reference_request(),
            source="",
            forbidden=self.forbidden,
            persists=True,
            tests=encoded_arguments(self.tests),
            inputs=encoded_arguments(self.inputs),
            ladder=self.baselines[0].ladder if self.baselines else (),
            ladder_fuel=self.baselines[0].fuel if self.baselines else 0,
        )
        object.__setattr__(self, "request", request)

    @cached_property
    def arities(self) -> frozenset[int]:
        """For `function=`: each number of arguments that it is called with."""
        calls = (*self.tests, *self.inputs) if self.function else ()
        return frozenset(len(thaw(case.arguments)) for case in calls)

    @cached_property
    def traced(self) -> tuple[Case, ...]:
        """The calls whose traces tell strategies apart: its `inputs`, or else our choice."""
        return self.inputs or telling_inputs(self.tests, self.baselines)

    @property
    def has_large_test(self) -> bool:
        """The traced inputs and all the worst cases together count as one test."""
        return bool(self.inputs or self.worst_cases)

    @property
    def test_count(self) -> int:
        return len(self.tests) + self.has_large_test

    @property
    def wanted(self) -> Wanted:
        """What to look for in a submission."""
        own = (data for path, data in self.files.items() if not path.startswith("examples/"))
        return Wanted(
            names=self.shape.names,
            arities=self.arities,
            title=self.part or self.name,
            shares_its_file=bool(self.part),
            given=self.shape.given_modules,
            private=frozenset(own),
        )

    def require_usable(self) -> None:
        if self.obstacle:
            raise copy(self.obstacle)  # One exception would collect every traceback.


def encoded_arguments(cases: Iterable[Case]) -> tuple[bytes, ...]:
    return tuple(encode(case.arguments) for case in cases)
