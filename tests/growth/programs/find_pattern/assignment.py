from tracegrade import Assignment


def reference(text, pattern):
    return pattern in text


def worst_case(n, rng):
    return "a" * (2 * n), "a" * n + "b"


assignment = Assignment(
    function="occurs",
    reference=reference,
    tests=[("abcab", "ca"), ("aaa", "b"), ("a", "a")],
    worst_case=worst_case,
)
