"""What a bundle's reference does on one worst case, and what that asks of a submission."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import field

from tracegrade.growth.fairness import Excuse, has_small_numbers, largest_fixed_argument, set_bar
from tracegrade.growth.orders import LINEAR, QUADRATIC, Order
from tracegrade.growth.profile import Profile, fit_profile
from tracegrade.growth.thresholds import (
    CONVINCING_SIZE,
    FAR_SIZE,
    FIRST_BYTES,
    FIRST_FUEL,
    FIRST_SIZES,
    MIN_POINTS,
    REASSURING_SIZE,
    ROOM,
)
from tracegrade.model.freezing import frozen
from tracegrade.model.protocol import Measurement, fixed_share
from tracegrade.model.values import Snapshot

Ladder = tuple[tuple[int, bytes], ...]


@frozen
class Baseline:
    """The reference's answers and growth, and the first request to make of a submission."""

    ladder: Ladder
    fuel: int
    inputs: Mapping[int, Snapshot]
    expected: dict[int, Snapshot]
    rungs: Mapping[int, bytes]
    """Every input that has an expected answer, encoded, by rising size."""
    measurements: tuple[Measurement, ...]
    profile: Profile
    bar: Order
    """The highest order that the reference may have, and so the highest that is no worse."""
    excuse: Excuse | None
    """Why the bar is above the reference's counted order, if that leaves a verdict open."""
    small_numbers: bool
    """The inputs and answers hold no big integers, so arithmetic on such counts by digits."""
    convincing_size: int
    _fits: dict[frozenset[int], Profile | None] = field(default_factory=dict)

    @property
    def reassuring_size(self) -> int:
        """Half will do where the reference itself does much with a small n, as on a grid."""
        return at_most(self.rungs, REASSURING_SIZE // (2 if self.bar >= QUADRATIC else 1))

    @property
    def far_size(self) -> int:
        return at_most(self.rungs, FAR_SIZE)

    def profile_at(self, sizes: Collection[int]) -> Profile | None:
        """What the reference looks like from these sizes alone. Most programs share a few sets."""
        key = frozenset(sizes)
        if key not in self._fits:
            self._fits[key] = fit_profile(
                (m for m in self.measurements if m.n in key), digits=self.small_numbers
            )
        return self._fits[key]


def make_baseline(
    inputs: Mapping[int, Snapshot],
    encoded: Mapping[int, bytes],
    measurements: Sequence[Measurement],
) -> Baseline:
    """`measurements` are the reference's completed ones, by rising size, and enough to fit."""
    rungs = {m.n: encoded[m.n] for m in measurements}
    before, top = measurements[-2:]
    small_numbers = has_small_numbers(inputs[top.n], top.outcome.value)
    profile = fit_profile(measurements, digits=small_numbers)
    assert profile
    bar, excuse = set_bar(profile, rungs, inputs[top.n], top)
    first = _first_rungs(measurements, rungs, profile.estimate.best)
    bound = largest_fixed_argument(inputs[before.n], inputs[top.n], CONVINCING_SIZE)
    return Baseline(
        ladder=tuple((m.n, rungs[m.n]) for m in first),
        fuel=max(FIRST_FUEL, ROOM * _fuel_needed(first, profile.estimate.best)),
        inputs={n: inputs[n] for n in rungs},
        expected={m.n: m.outcome.value for m in measurements},
        rungs=rungs,
        measurements=tuple(measurements),
        profile=profile,
        bar=bar,
        excuse=excuse,
        small_numbers=small_numbers,
        convincing_size=at_most(
            rungs, FAR_SIZE if 2 * bound > CONVINCING_SIZE else CONVINCING_SIZE
        ),
    )


def at_most(sizes: Iterable[int], n: int) -> int:
    """The size that stands in for `n`, which a `max_size` or a stepped input may leave out."""
    return max((size for size in sizes if size <= n), default=0)


def fuels(measurements: Sequence[Measurement]) -> list[tuple[int, int]]:
    """What each size takes of a ladder's fuel. `measurements` begin with the smallest."""
    fixed = fixed_share(measurements[0].outcome.fuel) if measurements else 0
    return [(m.n, max(m.outcome.fuel - fixed, 0)) for m in measurements]


def _first_rungs(
    measurements: Sequence[Measurement], rungs: Mapping[int, bytes], order: Order
) -> list[Measurement]:
    """Sizes beyond FAR_SIZE are tried only beside a reference that finds them easy."""
    sizes = {at_most(rungs, n) for n in FIRST_SIZES if n <= FAR_SIZE or order < LINEAR}
    chosen = [m for m in measurements if m.n in sizes and len(rungs[m.n]) <= FIRST_BYTES]
    return chosen if len(chosen) >= 2 * MIN_POINTS else list(measurements)


def _fuel_needed(first: list[Measurement], order: Order) -> int:
    """For the fewest rungs on which a copy of the reference would show its true order."""
    for count in range(2 * MIN_POINTS, len(first)):
        seen = fit_profile(first[:count])
        if seen and seen.estimate.best == order:
            first = first[:count]
            break
    return sum(fuel for _, fuel in fuels(first))
