from tracegrade import Assignment


def reference(m):
    return [list(row) for row in zip(*m[::-1])]


def worst_case(n, rng):
    return ([[rng.randrange(100) for _ in range(n)] for _ in range(n)],)


assignment = Assignment(
    function="rotate",
    reference=reference,
    tests=[([[1, 2], [3, 4]],), ([[1]],)],
    worst_case=worst_case,
)
