from tracegrade import Assignment


def reference(numbers, target):
    seen = set()
    for x in numbers:
        if target - x in seen:
            return True
        seen.add(x)
    return False


def worst_case(n, rng):
    return [2 * x for x in rng.sample(range(10 * n), n)], 20 * n + 1


assignment = Assignment(
    function="has_pair",
    reference=reference,
    tests=[([1, 4, 6], 10), ([5], 10), ([2, 3], 4)],
    worst_case=worst_case,
)
