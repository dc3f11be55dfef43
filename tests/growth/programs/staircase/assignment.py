from tracegrade import Assignment


def reference(rows, x):
    r, c = 0, len(rows) - 1
    while r < len(rows) and c >= 0 and rows[r][c] != x:
        r, c = (r, c - 1) if rows[r][c] > x else (r + 1, c)
    return r < len(rows) and c >= 0


def worst_case(n, rng):
    return [[2 * (r + c) for c in range(n)] for r in range(n)], 2 * n - 3


assignment = Assignment(
    function="contains",
    reference=reference,
    tests=[([[1, 4], [2, 5]], 2), ([[1]], 3)],
    worst_case=worst_case,
)
