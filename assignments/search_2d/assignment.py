from tracegrade import Assignment

GRID = [[1, 4, 9], [3, 6, 12], [7, 10, 15]]
WIDE = [[-8, -5, 0, 6], [-6, 2, 3, 11]]
TALL = [[2, 5], [4, 13], [8, 14], [9, 20]]


def worst_case(n, rng):
    """An n by n grid. The target is missing, but no row or column is ruled out by its ends."""
    grid = [[4 * (row + column) + rng.choice((0, 2)) for column in range(n)] for row in range(n)]
    return grid, 4 * n - 3


assignment = Assignment(
    function="search_2d",
    # The reference sets the bar, so it is the slower of the two ways that the statement accepts.
    reference="solution.py",
    tests=[
        *((GRID, target) for target in (10, 8, 1, 9, 7, 15, 6, 4, 3, 0, 16)),
        *((WIDE, target) for target in (0, 6, -6, 11, 1)),
        *((TALL, target) for target in (5, 9, 20, 10)),
        ([[1, 2], [2, 3]], 2),
        ([[2, 4, 6, 8]], 8),
        ([[2, 4, 6, 8]], 5),
        ([[2], [4], [6]], 6),
        ([[2], [4], [6]], 3),
        ([[5]], 5),
        ([[5]], 4),
    ],
    inputs=[
        (
            [
                [11, 17, 23, 32, 41, 47, 58],
                [14, 21, 29, 38, 49, 56, 67],
                [19, 27, 36, 46, 57, 64, 73],
                [26, 35, 44, 55, 63, 72, 81],
                [31, 43, 54, 62, 71, 79, 88],
                [42, 53, 61, 69, 78, 86, 95],
            ],
            51,
        )
    ],
    worst_case=worst_case,
)
