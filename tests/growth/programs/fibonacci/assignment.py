from tracegrade import Assignment


def reference(n):
    a, b = 0, 1
    for _ in range(n):
        a, b = b, (a + b) % 1000007
    return a


def worst_case(n, rng):
    return (n,)


assignment = Assignment(
    function="fib",
    reference=reference,
    tests=[(0,), (1,), (10,)],
    worst_case=worst_case,
)
