"""A program's measurements beside the reference's: all that the rules in `judging` look at."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

from tracegrade.growth.baseline import Baseline
from tracegrade.growth.orders import LINEAR, LOGARITHMIC
from tracegrade.growth.profile import Place, Profile, completed, fit_profile
from tracegrade.growth.series import Estimate, is_erratic
from tracegrade.growth.thresholds import CLEARLY_MORE, HEAVY, MOVES_PER_STEP, NARROW_GAP, STRIDE
from tracegrade.model.call_names import DIGIT_CALLS
from tracegrade.model.forecast import slope
from tracegrade.model.freezing import frozen
from tracegrade.model.protocol import Measurement

EarlyExit = Callable[[Measurement, bool], int]
"""The line of a search that can end early, or 0. By a call, and whether its input is bulky."""


@frozen
class Comparison:
    baseline: Baseline
    measurements: tuple[Measurement, ...]
    profile: Profile
    find_early_exit: EarlyExit

    @cached_property
    def early_exit(self) -> int:
        first, *_, last = completed(self.measurements)
        rungs = self.baseline.rungs
        return self.find_early_exit(last, len(rungs[last.n]) > 2 * len(rungs[first.n]))

    @cached_property
    def ratios(self) -> dict[int, float]:
        """How many times the reference's work the program did, by size."""
        reference = dict(self.baseline.profile.points)
        return {n: work / reference[n] for n, work in self.profile.points}

    @property
    def ratio(self) -> float:
        return self.ratios[self.profile.size]

    def gap(self, span: float = STRIDE) -> float:
        """The slope of the ratio over the last sizes, in which n grew `span` times."""
        ratios, last = self.ratios, self.profile.size
        first = max((n for n in ratios if span * n <= last), default=min(ratios))
        return slope((first, ratios[first]), (last, ratios[last]))

    @cached_property
    def excess(self) -> list[Place]:
        """The places that outgrow the bar, except those that only read a number's digits."""
        return [
            place
            for place in self.profile.places
            if place.outgrows(self.baseline.bar)
            if place.last.operation not in DIGIT_CALLS or place.outgrows(LOGARITHMIC)
        ]

    @property
    def is_falling_behind(self) -> bool:
        """By less than a factor of n, moving items in memory never shows on a clock."""
        is_narrow = self.profile.estimate.best.degree < self.baseline.bar.degree + 1
        works_more = bool(self.excess) and not (is_narrow and self.only_moves)
        return works_more and self.ratio >= CLEARLY_MORE and self.gap() >= NARROW_GAP

    @property
    def only_catches_up(self) -> bool:
        """A part that started late rises faster than the reference, but the whole does not."""
        is_steeper = LINEAR <= self.baseline.profile.estimate.best < self.profile.estimate.best
        return is_steeper and self.gap() < NARROW_GAP and not any(p.orders for p in self.excess)

    @property
    def only_moves(self) -> bool:
        """All of its excess moves items in memory, and too few of them for a clock to show."""
        copied = sum(place.last.work for place in self.excess if not place.shifts)
        share = copied / MOVES_PER_STEP / self.profile.work
        moves = {place.moves for place in self.excess} == {True}
        return moves and share * self.ratio < CLEARLY_MORE

    @property
    def is_heavy(self) -> bool:
        shifted = sum(place.last.work for place in self.profile.places if place.shifts)
        return self.ratio * (1 - shifted / self.profile.work) >= HEAVY

    @property
    def is_above(self) -> bool:
        """Even its lowest order is above the bar, and above the reference's at these same sizes."""
        alike = self.baseline.profile_at(self.ratios)
        low = self.profile.estimate.low
        return low > self.baseline.bar and not (alike and low <= alike.estimate.low)

    @cached_property
    def paired(self) -> Estimate | None:
        """Where a scan ends by luck, the reference's work is a truer size than n is."""
        theirs = self.baseline.profile.points
        if self.profile.estimate.clear or not is_erratic(theirs):
            return None
        work = dict(theirs)
        paired = fit_profile(replace(m, n=work[m.n]) for m in completed(self.measurements))
        return paired.estimate if paired and paired.size >= self.baseline.reassuring_size else None
