def search_2d(grid, target):
    row, column = 0, len(grid[0]) - 1
    while row < len(grid) and column >= 0:
        if grid[row][column] == target:
            return True
        if grid[row][column] > target:
            column -= 1
        else:
            row += 1
    return False
