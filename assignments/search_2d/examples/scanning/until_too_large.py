def search_2d(grid, target):
    for row in grid:
        for number in row:
            if number == target:
                return True
            if number > target:
                break
    return False
