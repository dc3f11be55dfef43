from math import isqrt

from tracegrade import Assignment


def reference(n):
    return n > 1 and all(n % d for d in range(2, isqrt(n) + 1))


def worst_case(n, rng):
    while not reference(n):
        n += 1
    return (n,)


assignment = Assignment(
    function="is_prime",
    reference=reference,
    tests=[(1,), (2,), (9,), (97,)],
    worst_case=worst_case,
)
