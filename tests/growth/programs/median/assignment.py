from tracegrade import Assignment


def reference(numbers):
    return sorted(numbers)[len(numbers) // 2]


def worst_case(n, rng):
    return (rng.sample(range(10 * n), n),)


assignment = Assignment(
    function="median",
    reference=reference,
    tests=[([3, 1, 2],), ([5],), ([4, 1, 3, 2],)],
    worst_case=worst_case,
)
