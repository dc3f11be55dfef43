from tracegrade import Assignment


def reference(base, exponent, modulus):
    return pow(base, exponent, modulus)


def worst_case(n, rng):
    return rng.randrange(2, 1000), n, 1000003


assignment = Assignment(
    function="power",
    reference=reference,
    tests=[(2, 10, 1000), (3, 0, 7), (5, 3, 13)],
    worst_case=worst_case,
)
