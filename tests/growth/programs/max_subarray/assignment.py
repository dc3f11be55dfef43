from tracegrade import Assignment


def reference(numbers):
    best = here = 0
    for x in numbers:
        here = max(0, here + x)
        best = max(best, here)
    return best


def worst_case(n, rng):
    return ([rng.randint(-1000, 1000) for _ in range(n)],)


assignment = Assignment(
    function="best_sum",
    reference=reference,
    tests=[([1, -2, 3, 4, -1],), ([-1],), ([2, 2],)],
    worst_case=worst_case,
)
