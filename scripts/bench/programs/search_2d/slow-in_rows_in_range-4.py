def search_2d(grid, target):
    possible = [row for row in grid if row[0] <= target and row[-1] >= target]
    return any(target in row for row in possible)
