def search_2d(grid, target):
    for column in range(len(grid[0])):
        low, high = 0, len(grid)
        while low < high:
            middle = (low + high) // 2
            if grid[middle][column] == target:
                return True
            if grid[middle][column] < target:
                low = middle + 1
            else:
                high = middle
    return False
