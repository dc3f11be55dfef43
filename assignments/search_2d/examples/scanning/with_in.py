def search_2d(grid, target):
    for row in grid:
        if target in row:
            return True
    return False
