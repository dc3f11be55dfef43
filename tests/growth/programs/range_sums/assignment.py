from itertools import accumulate

from tracegrade import Assignment


def reference(numbers, queries):
    totals = [0, *accumulate(numbers)]
    return [totals[j] - totals[i] for i, j in queries]


def worst_case(n, rng):
    queries = [tuple(sorted(rng.sample(range(n + 1), 2))) for _ in range(n)]
    return rng.choices(range(10), k=n), queries


assignment = Assignment(
    function="range_sums",
    reference=reference,
    tests=[([1, 2, 3], [(0, 2), (1, 3)]), ([4], [])],
    worst_case=worst_case,
)
