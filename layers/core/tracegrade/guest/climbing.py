"""Climbing the ladder of sizes for as long as the fuel lasts."""

from tracegrade.model.forecast import forecast
from tracegrade.model.protocol import Request, fixed_share


class Climb:
    """The fuel for each rung in turn."""

    def __init__(self, request: Request) -> None:
        self._left = request.ladder_fuel
        self._fixed = request.fixed_fuel
        self._test_fuel = request.test_fuel
        self._spent: list[tuple[int, int]] = []
        for n, used in request.climbed:
            self.add(n, used)

    def fuel_for(self, n: int) -> int | None:
        """None if what is left would not cover it.

        A rung that runs out of fuel costs all that is left and shows little, hence the forecast.
        """
        if forecast(self._spent, n) > self._left:
            return None
        return self._test_fuel if self._fixed is None else self._fixed + self._left

    def add(self, n: int, used: int) -> None:
        if self._fixed is None:
            self._fixed = fixed_share(used)
        used = max(used - self._fixed, 0)
        self._left -= used
        self._spent.append((n, used))
