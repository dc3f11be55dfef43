from tracegrade import Assignment


def worst_case(n, rng):
    return (n,)


assignment = Assignment(
    function="seq235",
    # It uses a heap, so that n log n is within the bar.
    reference="solution.py",
    # These are small enough for slow programs to finish. The worst case checks larger answers.
    tests=[(10,), (1,), (2,), (3,), (5,), (6,), (7,), (11,), (15,), (19,), (25,)],
    # The second catches a table that ends too soon. Unlike a test, it may be too much for a slow
    # program.
    inputs=[(25,), (2000,)],
    worst_case=worst_case,
    max_size=2000,
)
