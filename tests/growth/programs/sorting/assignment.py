from tracegrade import Assignment


def reference(numbers):
    return sorted(numbers)


def worst_case(n, rng):
    return (rng.sample(range(10 * n), n),)


assignment = Assignment(
    function="sort_numbers",
    reference=reference,
    tests=[([3, 1, 2],), ([],), ([2, 2, 1],)],
    worst_case=worst_case,
)
