from tracegrade import Assignment


def worst_case(n, rng):
    """Half of each list is shared, so that the answer is long too. Some of the rest is repeats."""
    numbers = rng.sample(range(10 * n), 2 * n)
    shared, repeats = numbers[: n // 2], numbers[: n // 8]
    alone = n - len(shared) - len(repeats)
    a = shared + repeats + numbers[n : n + alone]
    b = shared + repeats + numbers[-alone:]
    return rng.sample(a, n), rng.sample(b, n)


assignment = Assignment(
    function="intersection",
    reference="solution.py",
    tests=[
        ([7, 2, 9, 2, 5], [5, 5, 2, 8, 7]),
        ([3, 1, 2], [1, 2, 3]),
        ([4, 8, 4], [8, 4]),
        ([6, 6, 6], [6, 6]),
        ([1, 1, 2], [2, 3, 3]),
        ([0, -3, 5, 3], [-3, 4, 0]),
        ([9, 1, 5, 3, 7], [3, 9]),
        ([3, 9], [9, 1, 5, 3, 7]),
        ([1, 2], [3, 4]),
        ([5], [5]),
        ([], [1, 2]),
        ([1, 2], []),
        ([], []),
    ],
    inputs=[([52, 17, 83, 46, 17, 29, 74, 61, 46, 38], [61, 95, 46, 23, 52, 38, 17, 61, 70])],
    worst_case=worst_case,
)
