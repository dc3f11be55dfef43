import string

from tracegrade import Assignment


def reference(text):
    last, start, best = {}, 0, 0
    for i, c in enumerate(text):
        start = max(start, last.get(c, -1) + 1)
        last[c], best = i, max(best, i - start + 1)
    return best


def worst_case(n, rng):
    return ((string.printable * n)[:n],)


assignment = Assignment(
    function="longest_fresh",
    reference=reference,
    tests=[("abcabcbb",), ("",), ("bbb",)],
    worst_case=worst_case,
)
