"""Work that is the same at every size, such as filling a table for the largest input allowed.

A function does it as its file loads, which is not counted. A script, or a class's constructor, does
it within each call, where it would hide the growth of the rest and use up the ladder's fuel.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Final

from tracegrade.growth.profile import completed
from tracegrade.model.protocol import LARGE_FIXED_FUEL, Charge, Measurement, Request

LARGE_FIXED_WORK: Final = 200
"""At one place. Less than this is soon outgrown, and may be the problem's own work at a small n."""


def fixed_fuel(first: Request, measurements: Sequence[Measurement]) -> int | None:
    """For a request that follows `first`: the same allowance as its rungs had."""
    done = completed(measurements)
    if first.fixed_fuel is not None or not done:
        return first.fixed_fuel
    return done[0].outcome.fuel if done[0].outcome.fuel >= LARGE_FIXED_FUEL else 0


def without_fixed_work(measurements: Sequence[Measurement]) -> list[Measurement]:
    """Each place keeps only what it does beyond its least, if even that least is large."""
    rungs = [{_place(c): c for c in rung.charges} for rung in completed(measurements)]
    least = {
        place: min((rung[place] for rung in rungs), key=lambda charge: charge.work)
        for place in (rungs[0] if rungs else ())
        if all(place in rung and rung[place].work >= LARGE_FIXED_WORK for rung in rungs)
    }
    return [
        replace(rung, charges=tuple(_beyond(c, least.get(_place(c))) for c in rung.charges))
        for rung in measurements
    ]


def _place(charge: Charge) -> tuple[int, str]:
    return charge.site, charge.operation


def _beyond(charge: Charge, fixed: Charge | None) -> Charge:
    if fixed is None:
        return charge
    times = max(charge.times - fixed.times, 1)
    return replace(charge, times=times, work=max(charge.work - fixed.work, times))
