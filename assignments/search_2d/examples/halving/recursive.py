def holds(row, target, low, high):
    if low > high:
        return False
    middle = (low + high) // 2
    if row[middle] < target:
        return holds(row, target, middle + 1, high)
    if row[middle] > target:
        return holds(row, target, low, middle - 1)
    return True


def search_2d(grid, target):
    return any(holds(row, target, 0, len(row) - 1) for row in grid)
