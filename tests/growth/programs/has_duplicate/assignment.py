from tracegrade import Assignment


def reference(numbers):
    seen = set()
    for x in numbers:
        if x in seen:
            return True
        seen.add(x)
    return False


def worst_case(n, rng):
    return ([rng.randrange(n * n) for _ in range(n)],)


assignment = Assignment(
    function="has_duplicate",
    reference=reference,
    tests=[([1, 2, 1],), ([1, 2],), ([],)],
    worst_case=worst_case,
)
