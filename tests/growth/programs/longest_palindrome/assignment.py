from tracegrade import Assignment


def reference(s):
    best = 0
    for centre in range(2 * len(s) - 1):
        i, j = centre // 2, (centre + 1) // 2
        while i >= 0 and j < len(s) and s[i] == s[j]:
            i, j = i - 1, j + 1
        best = max(best, j - i - 1)
    return best


def worst_case(n, rng):
    return ("a" * (n // 2) + "b" + "a" * (n // 4),)


assignment = Assignment(
    function="longest_palindrome",
    reference=reference,
    tests=[("babad",), ("cbbd",), ("a",)],
    worst_case=worst_case,
)
