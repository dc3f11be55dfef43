from collections import Counter

from tracegrade import Assignment


def reference(text):
    counts = Counter(text)
    return next((i for i, c in enumerate(text) if counts[c] == 1), -1)


def worst_case(n, rng):
    half = rng.choices("abcdefghijklmnopqrstuvwxy", k=n // 2)
    return ("".join(half + half) + "z",)


assignment = Assignment(
    function="first_unique",
    reference=reference,
    tests=[("abca",), ("aabb",), ("",)],
    worst_case=worst_case,
)
