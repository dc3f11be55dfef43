from tracegrade import Assignment


def fill_and_empty(numbers):
    """Push them all and pop them all, and ask for the smallest at every height."""
    filling = [step for number in numbers for step in (number, "smallest")]
    return filling + ["smallest", "pop"] * len(numbers)


def worst_case(n, rng):
    """Every other number is a new smallest one, so remembering only the latest does not help."""
    numbers = sorted(rng.sample(range(10 * n), n), reverse=True)
    numbers[1::2] = rng.sample(range(10 * n, 20 * n), n // 2)
    return (fill_and_empty(numbers),)


assignment = Assignment(
    driver="driver.py",
    reference="solution.py",
    tests=[
        ([5, 2, 8, "smallest", "pop", "pop", "smallest"],),
        ([3, 3, "pop", "smallest"],),
        ([4, 1, 6, 1, "pop", "smallest", "pop", "pop", "smallest"],),
        ([1, "pop", 9, "smallest"],),
        ([6, 2, "pop", 4, "smallest", "smallest", "pop"],),
        ([0, 7, "smallest", -3, "smallest", "pop", "smallest", "pop", "pop"],),
        ([10**12, "smallest"],),
        (["pop"],),
        (["smallest"],),
        ([2, "pop", "smallest", "pop"],),
        ([1, "new", 5, "smallest", "pop", "pop"],),
    ],
    inputs=[(fill_and_empty([58, 93, 41, 70, 26, 84, 17]),)],
    worst_case=worst_case,
)
