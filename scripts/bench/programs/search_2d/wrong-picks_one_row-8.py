def search_2d(grid, target):
    # first find the row, then look in it
    r = 0
    while r + 1 < len(grid) and grid[r + 1][0] <= target:
        r += 1
    return target in grid[r]
