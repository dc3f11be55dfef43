from tracegrade import Assignment


def reference(s, t):
    row = [0] * (len(t) + 1)
    for a in s:
        above, row = row, [0]
        for j, b in enumerate(t):
            row.append(above[j] + 1 if a == b else max(row[j], above[j + 1]))
    return row[-1]


def worst_case(n, rng):
    return "".join(rng.choices("abcdef", k=n)), "".join(rng.choices("efghij", k=n))


assignment = Assignment(
    function="lcs",
    reference=reference,
    tests=[("abcde", "ace"), ("", "a")],
    worst_case=worst_case,
)
