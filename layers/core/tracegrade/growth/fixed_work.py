"""Work that is the same at every size, such as filling a table for the largest input allowed.

A function does it as its file loads, which is not counted. A script, or a class's constructor, does
it within each call, where it would hide the growth of the rest and use up the ladder's fuel.
"""

from collections.abc import Sequence
from dataclasses import replace

from tracegrade.growth.orders import CONSTANT, LINEAR, LINEARITHMIC, QUADRATIC, Order
from tracegrade.growth.profile import completed, place_of
from tracegrade.growth.thresholds import CLEARLY_MORE, LARGE_FIXED_WORK
from tracegrade.model.protocol import LARGE_FIXED_FUEL, Charge, Measurement, Request, fixed_share


def fixed_fuel(first: Request, measurements: Sequence[Measurement]) -> int | None:
    """For a request that follows `first`: the same allowance as its rungs had."""
    done = completed(measurements)
    if first.fixed_fuel is not None or not done:
        return first.fixed_fuel
    return fixed_share(done[0].outcome.fuel)


def without_fixed_work(measurements: Sequence[Measurement]) -> list[Measurement]:
    """A place whose work starts large and level keeps only what it does beyond its least."""
    done = completed(measurements)
    rungs = [{place_of(charge): charge for charge in rung.charges} for rung in done]
    doubled = next((i for i, rung in enumerate(done) if rung.n >= 2 * done[0].n), -1)
    least = {
        place: min((rung[place] for rung in rungs), key=lambda charge: charge.work)
        for place, first in (rungs[0].items() if rungs else ())
        if all(place in rung and rung[place].work >= LARGE_FIXED_WORK for rung in rungs)
        if rungs[doubled][place].work < CLEARLY_MORE * first.work
    }
    return [
        replace(rung, charges=tuple(_beyond(c, least.get(place_of(c))) for c in rung.charges))
        for rung in measurements
    ]


def _beyond(charge: Charge, fixed: Charge | None) -> Charge:
    if fixed is None:
        return charge
    times = max(charge.times - fixed.times, 1)
    return replace(charge, times=times, work=max(charge.work - fixed.work, times))


def order_of_table(rung: Measurement, stripped: Measurement, max_size: int | None) -> Order:
    """What a reference's fixed work stands for. A program may build the same table only up to n.

    Both measurements are of one size, with and without that work.
    """
    fixed = [
        (c, c.work - rest.work) for c, rest in zip(rung.charges, stripped.charges, strict=True)
    ]
    steps = sum(work for charge, work in fixed if charge.operation in ("loop", "recursion"))
    if steps >= LARGE_FIXED_FUEL:
        return QUADRATIC if max_size and 2 * steps >= max_size**2 else LINEARITHMIC
    return LINEAR if sum(work for _, work in fixed) >= LARGE_FIXED_FUEL else CONSTANT
