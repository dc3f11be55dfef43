"""What a bundle's reference does on the ladder, and what that asks of a submission."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Final

from tracegrade.growth.fairness import Excuse, has_small_numbers, set_bar
from tracegrade.growth.levelling import size_for_inputs, size_for_source
from tracegrade.growth.orders import EXPONENTIAL, Order
from tracegrade.growth.profile import Profile, fit_profile
from tracegrade.model.protocol import Measurement
from tracegrade.model.values import Snapshot

Ladder = tuple[tuple[int, bytes], ...]

FIRST_FUEL: Final = 40_000
# The fuel takes nested loops up to the gap and no further. Larger sizes than LARGE_SIZE are
# tried only beside a reference that finds them easy.
FIRST_SIZES: Final = (3, 4, 6, 8, 16, 32, 64, 256, 1024, 16384, 131072, 1048576)
LARGE_SIZE: Final = 1024
MAX_FIRST_BYTES: Final = 30_000
MIN_FIRST_RUNGS: Final = 6
CONVINCING_SIZE: Final = 64
REASSURING_SIZE: Final = 32
# A smaller size will do for either if the reference already works this hard there, as on a grid.
CONVINCING_WORK: Final = 1000
REASSURING_WORK: Final = 250


@dataclass(frozen=True)
class Baseline:
    """The reference's answers and growth, and the first request to make of a submission."""

    ladder: Ladder
    fuel: int
    inputs: Mapping[int, Snapshot]
    expected: dict[int, Snapshot]
    rungs: Mapping[int, bytes]
    """Every rung that has an expected answer, by rising size."""
    measurements: tuple[Measurement, ...]
    profile: Profile
    bar: Order
    """The highest order that the reference may have, and so the highest that is no worse."""
    convincing_size: int
    """Below this size, fast growth may yet level off."""
    reassuring_size: int
    """Growth that is no worse than the reference's up to here is unlikely to get worse later."""
    small_numbers: bool
    """The inputs and answers hold no big integers, so arithmetic on such counts by digits."""
    excuse: Excuse | None
    """Why the bar is above the reference's counted order, if that leaves a verdict open."""
    last_allowed: int = 0
    """The largest rung, if the statement allows no larger. It is tried like a power of two."""
    _fits: dict[frozenset[int], Profile | None] = field(default_factory=dict)

    def for_program(self, source: str) -> "Baseline":
        """A program that names a cut-off is measured past it before it can be called worse."""
        cut_off = min(size_for_source(source), self.profile.size)
        return replace(self, convincing_size=max(self.convincing_size, cut_off))

    def profile_at(self, sizes: Collection[int]) -> Profile | None:
        """What the reference looks like from these sizes alone. Most programs share a few sets."""
        key = frozenset(sizes)
        if key not in self._fits:
            self._fits[key] = fit_profile(
                (m for m in self.measurements if m.n in key), digits=self.small_numbers
            )
        return self._fits[key]

    @property
    def far_size(self) -> int:
        """Luck and levelling off can pass for a narrow gap in growth, but not this far."""
        return min(16 * self.convincing_size, self.profile.size)


def make_baseline(
    inputs: Mapping[int, Snapshot],
    encoded: Mapping[int, bytes],
    measurements: Sequence[Measurement],
    max_size: int | None = None,
) -> Baseline:
    """`measurements` are the reference's completed ones, by rising size, and enough to fit."""
    rungs = {m.n: encoded[m.n] for m in measurements}
    top = measurements[-1]
    last_allowed = top.n if max_size and 2 * top.n > max_size else 0
    first = _first_rungs(measurements, rungs, last_allowed)
    small_numbers = has_small_numbers(inputs[top.n], top.outcome.value)
    profile = fit_profile(measurements, digits=small_numbers)
    assert profile
    bar, excuse = set_bar(profile, rungs, inputs[top.n], top)
    reassuring = 0 if bar == EXPONENTIAL else _size_for(profile, REASSURING_WORK, REASSURING_SIZE)
    convincing = _size_for(profile, CONVINCING_WORK, CONVINCING_SIZE)
    needed = _needed(first, profile.estimate.best, reassuring)
    return Baseline(
        ladder=tuple((m.n, rungs[m.n]) for m in first),
        fuel=max(FIRST_FUEL, 3 * sum(map(rough_fuel, needed))),
        inputs={n: inputs[n] for n in rungs},
        expected={m.n: m.outcome.value for m in measurements},
        rungs=rungs,
        measurements=tuple(measurements),
        profile=profile,
        bar=bar,
        convincing_size=min(max(convincing, size_for_inputs(inputs)), profile.size),
        reassuring_size=reassuring,
        small_numbers=small_numbers,
        excuse=excuse,
        last_allowed=last_allowed,
    )


def rough_fuel(measurement: Measurement) -> int:
    """A guess: a step makes a few hook calls, and an item in a builtin is cheap."""
    return sum(3 * charge.times + charge.work // 10 for charge in measurement.charges)


def _first_rungs(
    measurements: Sequence[Measurement], rungs: Mapping[int, bytes], last_allowed: int
) -> list[Measurement]:
    chosen = [
        m
        for m in measurements
        if m.n in (*FIRST_SIZES, last_allowed) and len(rungs[m.n]) <= MAX_FIRST_BYTES
        if m.n <= LARGE_SIZE or rough_fuel(m) <= FIRST_FUEL // 10
    ]
    return chosen if len(chosen) >= MIN_FIRST_RUNGS else list(measurements)


def _needed(first: list[Measurement], order: Order, size: int) -> list[Measurement]:
    """The fewest rungs on which a copy of the reference would show its true order."""
    for count in range(MIN_FIRST_RUNGS, len(first)):
        seen = fit_profile(first[:count])
        if seen and seen.size >= size and seen.estimate.best == order:
            return first[:count]
    return first


def _size_for(profile: Profile, work: int, most: int) -> int:
    """The first power of two at which the reference has added this much work, up to `most`."""
    fixed = profile.points[0][1]
    busy = (n for n, count in profile.points if count - fixed >= work and n.bit_count() == 1)
    size = max(next(busy, most), most // 2)
    return min(size, most, profile.size)
