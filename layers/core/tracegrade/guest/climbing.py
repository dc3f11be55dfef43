"""Climbing the ladder of sizes for as long as the fuel lasts."""

from collections.abc import Callable, Iterable

from tracegrade.model.forecast import forecast

Measure = Callable[[int, bytes, int], int | None]
"""`(n, arguments, fuel limit)` to the fuel used, or to None if the call failed or ran out."""


def climb(rungs: Iterable[tuple[int, bytes]], fuel: int, measure: Measure) -> None:
    """Measure the rungs in order, and stop before one that the remaining fuel would not cover.

    A rung that runs out of fuel costs all that is left and shows little, hence the forecast.
    """
    spent: list[tuple[int, int]] = []
    for n, arguments in rungs:
        if forecast(spent, n) > fuel:
            return
        used = measure(n, arguments, fuel)
        if used is None:
            return
        fuel -= used
        spent.append((n, used))
