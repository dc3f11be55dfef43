from tracegrade import Assignment


def reference(n):
    count, d = 0, 1
    while d * d <= n:
        if n % d == 0:
            count += 1 if d * d == n else 2
        d += 1
    return count


def worst_case(n, rng):
    return (n + rng.randrange(n),)


assignment = Assignment(
    function="count_divisors",
    reference=reference,
    tests=[(1,), (12,), (49,)],
    worst_case=worst_case,
)
