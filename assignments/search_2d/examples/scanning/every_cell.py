def search_2d(grid, target):
    for row in range(len(grid)):
        for column in range(len(grid[0])):
            if grid[row][column] == target:
                return True
    return False
