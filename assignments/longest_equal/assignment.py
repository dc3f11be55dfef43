from tracegrade import Assignment


def long_stretches(n, rng):
    """Three stretches, with the longest last, so that no program can stop before it."""
    a, b, c = rng.sample(range(10 * n), 3)
    return ([a] * (n // 4) + [b] * (n // 4) + [c] * (n - 2 * (n // 4)),)


def short_stretches(n, rng):
    """Many different numbers, for programs that do something slow once for each stretch."""
    numbers = rng.sample(range(10 * n), n)
    for i in range(1, n, 3):
        numbers[i] = numbers[i - 1]
    return (numbers,)


assignment = Assignment(
    function="longest_equal",
    reference="solution.py",
    tests=[
        ([],),
        ([7],),
        ([0],),
        ([5, 5],),
        ([1, 2, 3],),
        ([4, 4, 1, 4, 4, 4],),
        ([9, 9, 9, 2, 2, 5],),
        ([1, 6, 6, 6, 6, 3, 3],),
        ([8, 1, 8, 2, 8, 3, 3],),
        ([2, 2, 3, 3, 4, 4],),
        ([0, 0, 0, 1],),
        ([-1, -1, 1, 1, 1, -1, -1],),
        ([11, 1, 1, 111],),
    ],
    inputs=[
        ([41, 41, 41, 17, 93, 93, 93, 93, 93, 58, 26, 26],),
        ([70, 35, 35, 84, 70, 62, 62, 62, 62],),
    ],
    worst_case=[long_stretches, short_stretches],
)
