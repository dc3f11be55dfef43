from tracegrade import Assignment

DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"


def number(n, base, rng):
    return DIGITS[base - 1] + "".join(rng.choices(DIGITS[:base], k=n - 1))


def small_bases(n, rng):
    return number(n, 3, rng), 3, 2


def large_bases(n, rng):
    return number(n, 36, rng), 36, 29


assignment = Assignment(
    function="base_to_base",
    # It adds each digit at the front, as textbooks do. That counts as n^2, and a reference without
    # it would make those programs inefficient. So specs, not growth, find the nested loops.
    reference="solution.py",
    tests=[
        ("0", 10, 2),
        ("0", 36, 36),
        ("1", 2, 36),
        ("ff", 16, 2),
        ("11111111", 2, 16),
        ("110", 2, 10),
        ("10", 10, 11),
        ("z", 36, 10),
        ("35", 10, 36),
        ("36", 10, 36),
        ("243", 10, 3),
        ("1000", 10, 10),
        ("102", 7, 5),
        ("a0", 12, 20),
    ],
    inputs=[("2101221", 3, 5), ("4d7", 14, 3)],
    worst_case=[small_bases, large_bases],
    max_size=40,
)
