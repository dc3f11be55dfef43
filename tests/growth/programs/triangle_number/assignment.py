from tracegrade import Assignment


def reference(n):
    return n * (n + 1) // 2


def worst_case(n, rng):
    return (n,)


assignment = Assignment(
    function="triangle",
    reference=reference,
    tests=[(0,), (4,)],
    worst_case=worst_case,
)
