from tracegrade import Assignment


def worst_case(n, rng):
    return (n,)


def near_the_limit(n, rng):
    """Catches a program that stops making numbers too soon. As a test, it would fail slow ones."""
    return (min(2000, 2003 - n),)


assignment = Assignment(
    function="seq235",
    # It uses a heap, so that n log n is within the bar.
    reference="solution.py",
    # These are small enough for slow programs to finish. The worst case checks larger answers.
    tests=[(10,), (1,), (2,), (3,), (5,), (6,), (7,), (11,), (15,), (19,), (25,)],
    inputs=[(25,)],
    worst_case=[worst_case, near_the_limit],
    max_size=2000,
)
