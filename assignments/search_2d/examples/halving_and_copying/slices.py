def holds(row, target):
    while row:
        middle = len(row) // 2
        if row[middle] == target:
            return True
        row = row[:middle] if target < row[middle] else row[middle + 1 :]
    return False


def search_2d(grid, target):
    return any(holds(row, target) for row in grid)
