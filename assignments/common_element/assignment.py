from tracegrade import Assignment


def worst_case(n, rng):
    """Each number is in two of the lists, whichever two come first. Only the last is in all."""
    *numbers, last = sorted(rng.sample(range(10 * n), 3 * (n // 2) + 1))
    return tuple(
        [number for place, number in enumerate(numbers) if place % 3 != skipped] + [last]
        for skipped in range(3)
    )


assignment = Assignment(
    function="common_element",
    reference="solution.py",
    tests=[
        ([1, 4, 6, 9], [2, 4, 6], [3, 6, 9]),
        ([3, 8, 16, 20], [3, 8, 16], [1, 3, 8, 16]),
        ([1, 2], [2, 3], [1, 3]),
        ([2, 2, 2, 5], [1, 5], [3, 5]),
        ([1, 1, 4], [1, 3, 4, 4], [2, 4, 4]),
        ([-4, 0, 7], [-2, 0, 7], [0, 7]),
        ([-9, -1, 2], [-9, -5, -1, 2], [-1, 2]),
        ([9], [1, 2, 3, 9], [4, 9, 12]),
        ([1, 2, 3, 9], [9, 10], [0, 5, 6, 7, 9]),
        ([1, 2], [3, 4], [5, 6]),
        ([5, 6], [1, 2], [5, 6]),
        ([5, 6], [5, 6], [1, 2]),
        ([7], [7], [7]),
        ([], [1], [1]),
        ([1], [], [1]),
        ([1], [1], []),
        ([], [], []),
    ],
    inputs=[
        (
            [17, 26, 41, 47, 62, 70, 84, 93],
            [12, 26, 35, 47, 58, 70, 79, 93],
            [12, 17, 35, 41, 58, 62, 79, 84, 93],
        )
    ],
    worst_case=worst_case,
)
