from tracegrade import Assignment


def reference(n, placed=()):
    if len(placed) == n:
        return 1
    attacked = {c + d * k for k, c in enumerate(reversed(placed), 1) for d in (-1, 0, 1)}
    return sum(reference(n, (*placed, c)) for c in range(n) if c not in attacked)


def worst_case(n, rng):
    return (n,)


assignment = Assignment(
    function="queens",
    reference=reference,
    tests=[(1,), (4,), (5,)],
    worst_case=worst_case,
)
