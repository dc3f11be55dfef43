def search_2d(grid, target):
    row, column = len(grid) - 1, 0
    while row >= 0 and column < len(grid[0]):
        number = grid[row][column]
        if number < target:
            column += 1
        elif number > target:
            row -= 1
        else:
            return True
    return False
