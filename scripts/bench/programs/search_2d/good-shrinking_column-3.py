def search_2d(grid, target):
    if target < grid[0][0] or target > grid[-1][-1]:
        return False
    col = len(grid[0]) - 1
    found = False
    for row in grid:
        while col > 0 and row[col] > target:
            col -= 1
        if row[col] == target:
            found = True
    return found
