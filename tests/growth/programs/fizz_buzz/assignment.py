from tracegrade import Assignment


def reference(n):
    return " ".join("Fizz" * (i % 3 == 0) + "Buzz" * (i % 5 == 0) or f"{i}" for i in range(1, n + 1))


def worst_case(n, rng):
    return (n,)


assignment = Assignment(
    function="fizz_buzz",
    reference=reference,
    tests=[(1,), (15,)],
    worst_case=worst_case,
)
