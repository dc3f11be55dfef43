from tracegrade import Assignment


def worst_case(n, rng):
    """Only the days grow, so that a loop over the hours or minutes of one day stays constant."""
    return (n // 4, 17, 43), (n, 9, 26)


assignment = Assignment(
    function="minutes_between",
    reference="solution.py",
    # The days are few, so that a program which counts every minute from day 0 can finish.
    tests=[
        ((0, 22, 45), (1, 1, 15)),
        ((0, 9, 5), (0, 9, 50)),
        ((0, 9, 50), (0, 11, 5)),
        ((1, 3, 10), (1, 8, 40)),
        ((0, 23, 59), (1, 0, 0)),
        ((0, 0, 0), (0, 23, 59)),
        ((1, 6, 30), (2, 6, 30)),
        ((1, 6, 30), (2, 6, 29)),
        ((0, 20, 10), (3, 4, 55)),
        ((1, 2, 3), (4, 5, 6)),
        ((2, 12, 30), (2, 12, 30)),
        ((0, 0, 0), (0, 0, 0)),
    ],
    inputs=[((0, 22, 47), (1, 1, 13)), ((1, 23, 38), (2, 0, 21))],
    worst_case=worst_case,
    max_size=1_000_000,
)
