"""What `explain` finds."""

from dataclasses import dataclass

from tracegrade.bundle.prepared import Spec
from tracegrade.grading.deciding import Fate
from tracegrade.matching.covers import Uncovered
from tracegrade.model.patterns import SpecLocation
from tracegrade.model.traces import Location
from tracegrade.model.values import Snapshot
from tracegrade.teaching.explain.refinements import Refinement


@dataclass(frozen=True)
class Series:
    """The values at one of the student's locations, on one input."""

    location: Location
    values: tuple[Snapshot, ...]


@dataclass(frozen=True)
class Pair:
    """A spec location, the student's that it is mapped to, and the values they share on `input`."""

    observed: SpecLocation
    locations: tuple[Location, ...]
    input: int
    """An index into the bundle's inputs, here and below."""
    ours: tuple[Snapshot, ...]
    theirs: tuple[Snapshot, ...]


@dataclass(frozen=True)
class Hit:
    """A spec that matches."""

    spec: Spec
    choices: tuple[tuple[str, bool], ...]
    pairs: tuple[Pair, ...]
    covered: tuple[Location, ...]
    distinctiveness: float
    fate: Fate


@dataclass(frozen=True)
class Failed:
    """An observation's values on one input, and the first that the program lacks."""

    observed: SpecLocation
    input: int
    values: tuple[Snapshot, ...]
    missing: int | None
    """An index into `values`. None when all are there, but among others, in a full match."""
    closest: tuple[Series, ...]


@dataclass(frozen=True)
class Miss:
    """A spec that does not match, under the choices that come nearest."""

    spec: Spec
    choices: tuple[tuple[str, bool], ...] = ()
    nearness: float = 0.0
    obstacle: str = ""
    """Set when the values are not to blame, as when the search gave up."""
    failed: Failed | None = None
    uncovered: tuple[tuple[Location, Uncovered], ...] = ()
    refinement: Refinement | None = None
    also_failing: tuple[SpecLocation, ...] = ()
    """Other observations that the program lacks. The refinement leaves them as they are."""
    at_odds: bool = False
    """The program's growth contradicts the spec's kind, so the spec should not be made to match."""


@dataclass(frozen=True)
class Explanation:
    """Hits with the most distinctive first, and misses with the nearest first."""

    hits: tuple[Hit, ...]
    misses: tuple[Miss, ...]
