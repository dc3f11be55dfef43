from collections import Counter

from tracegrade import Assignment


def reference(s, t):
    return Counter(s) == Counter(t)


def worst_case(n, rng):
    s = rng.choices("abcdefghijklmnopqrstuvwxyz", k=n)
    return "".join(s), "".join(rng.sample(s, n))


assignment = Assignment(
    function="is_anagram",
    reference=reference,
    tests=[("listen", "silent"), ("aab", "abb"), ("", "")],
    worst_case=worst_case,
)
