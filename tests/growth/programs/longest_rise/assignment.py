from bisect import bisect_left

from tracegrade import Assignment


def reference(numbers):
    tails = []
    for x in numbers:
        i = bisect_left(tails, x)
        tails[i : i + 1] = [x]
    return len(tails)


def worst_case(n, rng):
    return ([rng.randint(-(10**6), 10**6) for _ in range(n)],)


assignment = Assignment(
    function="longest_rise",
    reference=reference,
    tests=[([3, 1, 2, 5, 4],), ([],), ([2, 2],)],
    worst_case=worst_case,
    prelude="from bisect import *",
)
