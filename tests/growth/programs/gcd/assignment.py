import math

from tracegrade import Assignment


def reference(a, b):
    return math.gcd(a, b)


def worst_case(n, rng):
    return n + 1, n


assignment = Assignment(
    function="gcd",
    reference=reference,
    tests=[(12, 18), (7, 1), (5, 5)],
    worst_case=worst_case,
)
