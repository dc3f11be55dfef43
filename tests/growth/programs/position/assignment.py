from bisect import bisect_left

from tracegrade import Assignment


def reference(items, x):
    return bisect_left(items, x)


def worst_case(n, rng):
    return list(range(0, 2 * n, 2)), 2 * n - 2


assignment = Assignment(
    function="position",
    reference=reference,
    tests=[([1, 3, 5], 3), ([1], 1), ([1, 2, 4, 8], 8)],
    worst_case=worst_case,
)
