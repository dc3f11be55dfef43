from tracegrade import Assignment


def flood(grid, start):
    stack = [start]
    while stack:
        r, c = stack.pop()
        if 0 <= r < len(grid) and 0 <= c < len(grid) and grid[r][c]:
            grid[r][c] = 0
            stack += (r + 1, c), (r - 1, c), (r, c + 1), (r, c - 1)


def reference(grid):
    count = 0
    for r, row in enumerate(grid):
        for c, cell in enumerate(row):
            if cell:
                flood(grid, (r, c))
                count += 1
    return count


def worst_case(n, rng):
    return ([[int(rng.random() < 0.6) for _ in range(n)] for _ in range(n)],)


assignment = Assignment(
    function="count_islands",
    reference=reference,
    tests=[([[1, 0], [0, 1]],), ([[1, 1], [0, 1]],), ([[0]],)],
    worst_case=worst_case,
)
