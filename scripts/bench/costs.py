"""Compare the cost table with timings: does each statement's time grow as its count does?"""

import gc
import time
from math import log
from typing import Any

from tests.guest.costs.cases import AMORTISED, BY_DEGREE, IMPORTS, LINEAR, counted, setup

# By degree. Large enough to drown the cost of the call itself.
TIMED_SIZES = {0: (1_000, 256_000), 1: (4_000, 256_000), 2: (500, 4_000)}
COUNTED_SIZES = (64, 512)
REPEATS = 7


def seconds(statement: str, n: int) -> float:
    # The first call pays for many, as when a full list is enlarged.
    warm_up = statement if statement in AMORTISED else "pass"
    scope: dict[str, Any] = {"clock": time.perf_counter}
    exec(
        f"{IMPORTS}\ndef f(n):\n    {setup(statement)}\n    {warm_up}\n    yield\n"
        f"    start = clock()\n    {statement}\n    yield clock() - start",
        scope,
    )
    times = []
    for _ in range(REPEATS):
        # A small run just before brings back the code that a large setup pushed out of the cache.
        runs = [scope["f"](size) for size in (16, 16, n)]
        for run in runs:
            next(run)
        times.append([next(run) for run in runs][-1])
    return float(min(times))


def slope(sizes: tuple[int, int], amounts: list[float]) -> float:
    return log(amounts[1] / amounts[0]) / log(sizes[1] / sizes[0])


def main() -> None:
    gc.disable()
    agreed = total = 0
    item_times = []
    for degree, statements in BY_DEGREE.items():
        sizes = TIMED_SIZES[degree]
        for statement in statements:
            times = [seconds(statement, n) for n in sizes]
            by_time = slope(sizes, times)
            by_count = slope(COUNTED_SIZES, counted(statement, COUNTED_SIZES))
            total += 1
            if round(by_time) == round(by_count):
                agreed += 1
            else:
                print(f"{statement}: counted slope {by_count:.2f}, timed slope {by_time:.2f}")
            if statement in LINEAR:
                item_times.append((times[1] / sizes[1] * 1e9, statement))
    print(f"{agreed} of {total} statements grow to the same power of n in count and in time")
    item_times.sort()
    for name, index in {"least": 0, "median": len(item_times) // 2, "most": -1}.items():
        nanoseconds, statement = item_times[index]
        print(f"time for one item, {name}: {nanoseconds:.2f} ns in {statement}")


if __name__ == "__main__":
    main()
