# n^2
def count_islands(grid):
    def sink(r, c):
        if r in range(len(grid)) and c in range(len(grid)) and grid[r][c]:
            grid[r][c] = 0
            for dr, dc in (0, 1), (1, 0), (0, -1), (-1, 0):
                sink(r + dr, c + dc)
            return 1
        return 0

    return sum(sink(r, c) for r in range(len(grid)) for c in range(len(grid)))
