from tracegrade import Assignment


def reference(rows):
    return [x for row in rows for x in row]


def worst_case(n, rng):
    return ([[rng.randrange(1000) for _ in range(2)] for _ in range(n)],)


assignment = Assignment(
    function="flatten",
    reference=reference,
    tests=[([[1], [2, 3]],), ([],)],
    worst_case=worst_case,
)
