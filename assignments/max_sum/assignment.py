from tracegrade import Assignment


def worst_case(n, rng):
    """Gains and smaller losses in turn, so that no stretch from a gain can be given up early."""
    gains_and_losses = [
        -rng.randint(1, 5 * n) if place % 2 else rng.randint(5 * n + 1, 10 * n)
        for place in range(n)
    ]
    return (gains_and_losses,)


assignment = Assignment(
    function="max_sum",
    reference="solution.py",
    tests=[
        ([2, -5, 4, -1, 3, -6],),
        ([-4, -2, -7],),
        ([5],),
        ([-3],),
        ([0],),
        ([1, 2, 3],),
        ([-1, 0, -2],),
        ([-8, -5, -1],),
        ([9, -20, 3, 4],),
        ([3, 4, -20, 9],),
        ([6, -2, -3, 7],),
        ([-2, 5, 5, -11, 4, 4],),
        ([4, 4, -9, 7, -9, 1, 2, -1, 3, -1, 5, -2],),
        ([-(10**12), -(10**12) - 1],),
    ],
    inputs=[([41, -17, -93, 58, -26, 70, 35, -84, 62, -19],)],
    worst_case=worst_case,
)
