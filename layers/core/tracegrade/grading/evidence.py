"""All that examining a submission found out. It holds no verdict, and no wording of one."""

from functools import cached_property
from typing import Final

from tracegrade.bundle.definition import Case
from tracegrade.bundle.prepared import Exercise
from tracegrade.growth import Assessment, Trend, worst
from tracegrade.growth.memory import Footprint, worst_footprint
from tracegrade.likeness.behaviour import Behaviour
from tracegrade.likeness.contrast import Contrast
from tracegrade.likeness.traits import Trait, traits_of
from tracegrade.matching import Match
from tracegrade.model.freezing import frozen
from tracegrade.model.protocol import Failure, Outcome, Step
from tracegrade.model.traces import NOT_RECORDED, Recording
from tracegrade.model.values import Snapshot
from tracegrade.submission import Submission

# The failures that say nothing about whether the program is correct.
_REJECTING: Final = frozenset(
    {"syntax", "nesting", "missing", "parameters", "misfit", "package", "forbidden", "blocked"}
)


@frozen
class Unreadable:
    """The file holds no program."""

    message: str


@frozen
class Refusal:
    """The program cannot be called, or may not be."""

    failure: Failure


@frozen
class BadCall:
    """A call that failed, or that gave a wrong answer."""

    case: Case
    outcome: Outcome
    size: int = 0
    """Its `n`, if the call is a rung of the ladder."""
    story: tuple[Step, ...] = ()
    """With a teacher's driver: the calls of the program that this one was made of."""
    reference_story: tuple[Step, ...] = ()

    @property
    def is_refused(self) -> bool:
        return self.outcome.failed_by(_REJECTING)


Flaw = Unreadable | Refusal | BadCall


@frozen
class Evidence:
    file: str
    bundle: Exercise
    submission: Submission
    """Empty if the file is unreadable."""
    flaw: Flaw | None = None
    """The first thing that was wrong. After it, only the tests that pass are counted."""
    passed: int = 0
    """How many of the bundle's `test_count` it is known to pass."""
    function_line: int = 0
    stopped: tuple[Failure, ...] = ()
    """Top-level statements that were stopped."""
    stale: Case | None = None
    """A test that is right as the first call, but not after other calls."""
    unfinished: BadCall | None = None
    """The first traced input on which the budget ran out. The program may only be very slow."""
    untested: int = 0
    """How many of the tests and inputs there was no time for."""
    recording: Recording = NOT_RECORDED
    """On the bundle's `traced` calls. Without `inputs`, it is made only if it has a use."""
    assessments: tuple[Assessment, ...] = ()
    """One for each of the bundle's worst cases."""
    matches: tuple[Match, ...] = ()
    """One for each of the bundle's specs."""
    contrast: Contrast | None = None
    """What the bundle's examples did, if it has strategies by example."""

    @cached_property
    def assessment(self) -> Assessment | None:
        """The one that the program is judged on."""
        return worst(self.assessments) if self.assessments else None

    @cached_property
    def footprint(self) -> Footprint | None:
        """The program's memory, on the worst case that shows it at its worst."""
        return worst_footprint(self.assessments)

    @cached_property
    def traits(self) -> tuple[Trait, ...]:
        given = [(*_each(case.arguments), case.expected) for case in self.bundle.traced]
        return tuple(traits_of(self.recording, given))

    @cached_property
    def behaviour(self) -> Behaviour | None:
        """None unless the program is correct and was traced."""
        if self.flaw or self.untested or not self.recording.traces:
            return None
        memory = self.footprint.order.growth_class if self.footprint else None
        return Behaviour.of(self.traits, self.trend.growth_class, memory)

    @property
    def trend(self) -> Trend:
        return self.assessment.trend if self.assessment else Trend()


def _each(arguments: Snapshot) -> tuple[Snapshot, ...]:
    assert isinstance(arguments, tuple)
    return arguments[1:]
