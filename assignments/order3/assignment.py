from tracegrade import Assignment


def worst_case(n, rng):
    """As many of each value, shuffled, so that most items are far from where they belong."""
    items = [1 + place % 3 for place in range(n)]
    rng.shuffle(items)
    return (items,)


assignment = Assignment(
    function="order3",
    reference="solution.py",
    tests=[
        ([3, 1, 2, 3, 1],),
        ([2, 3, 1],),
        ([3, 1, 2],),
        ([3, 3, 2, 2, 1, 1],),
        ([1, 1, 2, 3, 3],),
        ([3, 2, 3, 1, 1, 3, 2, 1, 3],),
        ([3, 1, 3, 1],),
        ([3, 2, 2],),
        ([2, 1],),
        ([1, 1, 1],),
        ([2, 2],),
        ([3, 3, 3],),
        ([2],),
        ([],),
    ],
    # The three counts differ from each other and from the values.
    inputs=[([3, 1, 2, 3, 3, 1, 2, 1, 3, 2, 3, 1, 3, 2, 1, 3],)],
    worst_case=worst_case,
)
