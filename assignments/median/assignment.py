from tracegrade import Assignment


def asking_after_each(numbers):
    return ([step for number in numbers for step in (number, "median")],)


def shuffled(n, rng):
    """Most numbers belong far from both ends of those before them."""
    return asking_after_each(rng.sample(range(10 * n), n))


def descending(n, rng):
    """Each number goes to the very front of a sorted list, or the bottom of an unbalanced tree."""
    return asking_after_each(sorted(rng.sample(range(10 * n), n), reverse=True))


assignment = Assignment(
    driver="driver.py",
    reference="solution.py",
    tests=[
        ([7, 2, "median", 10, "median"],),
        ([5, "median"],),
        ([3, 8, "median", "median", 1, "median", "median"],),
        ([9, 1, 8, 2, 7, 30, "median", 4, 6, 5, "median"],),
        asking_after_each([1, 2, 3, 4, 5, 6]),
        asking_after_each([60, 50, 41, 30, 21, 10]),
        asking_after_each([4, 4, 9, 4, 9, 9, 9]),
        asking_after_each([-3, -8, 0, 0, 5, -1]),
        asking_after_each([0, 1, -1]),
        ([1, 2, "median", "new", 9, "median"],),
    ],
    inputs=[asking_after_each([58, 93, 41, 70, 26, 84, 17, 62, 35])],
    worst_case=[shuffled, descending],
)
