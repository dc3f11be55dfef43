def search_2d(grid, target):
    for i in range(len(grid)):
        if grid[i][0] > target:
            break
        j = 0
        while j < len(grid[i]) and grid[i][j] <= target:
            if grid[i][j] == target:
                return True
            j += 1
    return False
