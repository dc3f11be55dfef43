from tracegrade import Assignment


def reference(words):
    return len({"".join(sorted(word)) for word in words})


def worst_case(n, rng):
    return (["".join(rng.choices("abcdefghijklmnopqrstuvwxyz", k=6)) for _ in range(n)],)


assignment = Assignment(
    function="count_groups",
    reference=reference,
    tests=[(["ab", "ba", "c"],), ([],)],
    worst_case=worst_case,
)
