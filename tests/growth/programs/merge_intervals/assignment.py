from tracegrade import Assignment


def reference(intervals):
    total = reach = 0
    for start, end in sorted(intervals):
        total += max(0, end - max(start, reach))
        reach = max(reach, end)
    return total


def worst_case(n, rng):
    starts = [rng.randrange(20 * n) for _ in range(n)]
    return ([(start, start + rng.randint(1, 10)) for start in starts],)


assignment = Assignment(
    function="covered",
    reference=reference,
    tests=[([(1, 3), (2, 5), (7, 8)],), ([],)],
    worst_case=worst_case,
)
