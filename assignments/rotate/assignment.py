from tracegrade import Assignment


def worst_case(n, rng):
    """Nearly half a round, so that it is a long way in either direction."""
    return rng.sample(range(10 * n), n), max(1, 2 * n // 5)


assignment = Assignment(
    function="rotate",
    reference="solution.py",
    tests=[
        ([10, 20, 30, 40, 50], 2),
        ([1, 2, 3], 1),
        ([1, 2, 3], 0),
        ([1, 2, 3], 3),
        ([1, 2, 3], 4),
        ([1, 2, 3], 11),
        ([1, 2, 3, 4, 5, 6], 4),
        ([7, 7, 0, 7, -2], 3),
        ([9], 5),
        ([], 0),
        ([], 2),
    ],
    inputs=[([41, 17, 93, 58, 26, 70, 35, 84, 62], 4)],
    worst_case=worst_case,
)
