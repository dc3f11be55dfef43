from math import comb

from tracegrade import Assignment


def reference(n):
    return comb(2 * n, n)


def worst_case(n, rng):
    return (n,)


assignment = Assignment(
    function="count_paths",
    reference=reference,
    tests=[(1,), (2,), (4,)],
    worst_case=worst_case,
)
