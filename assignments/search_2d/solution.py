def search_2d(grid, target):
    for row in grid:
        low, high = 0, len(row) - 1
        while low <= high:
            middle = (low + high) // 2
            if row[middle] == target:
                return True
            if row[middle] < target:
                low = middle + 1
            else:
                high = middle - 1
    return False
