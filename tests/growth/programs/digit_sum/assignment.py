from tracegrade import Assignment


def reference(number):
    return sum(map(int, str(number)))


def worst_case(n, rng):
    return (rng.randrange(10 ** (n - 1), 10**n),)


assignment = Assignment(
    function="digit_sum",
    reference=reference,
    tests=[(0,), (907,)],
    worst_case=worst_case,
)
