from tracegrade import Assignment


def table(rows, columns, rng):
    return ([[rng.randint(1, 9) for _ in range(columns)] for _ in range(rows)],)


def wide(n, rng):
    """Long rows, for programs that add up part of a row again for each cell."""
    return table(2, n // 2, rng)


def tall(n, rng):
    """Long columns, for programs that add up part of a column again for each cell."""
    return table(n // 2, 2, rng)


assignment = Assignment(
    function="table_agg_sum",
    reference="solution.py",
    tests=[
        ([[1, 2], [3, 4]],),
        ([[2, 7, 1], [8, 3, 9], [4, 6, 5]],),
        ([[5, 1, 4, 2], [3, 8, 6, 7]],),
        ([[5, 1], [4, 2], [3, 8], [6, 7]],),
        ([[3, -3, 2], [-3, 3, -7], [0, 4, 0]],),
        ([[2, 2, 2], [2, 2, 2], [2, 2, 2]],),
        ([[0, 0], [0, 0]],),
        ([[4, 1, 6]],),
        ([[4], [1], [6]],),
        ([[-7]],),
    ],
    inputs=[([[41, 17, 93, 58], [26, 70, 35, 84], [62, 19, 47, 73], [88, 31, 56, 24]],)],
    worst_case=[wide, tall],
)
