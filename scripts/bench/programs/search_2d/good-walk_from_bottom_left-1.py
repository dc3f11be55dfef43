def search_2d(grid, target):
    r = len(grid) - 1
    c = 0
    while True:
        if r < 0 or c == len(grid[0]):
            return False
        here = grid[r][c]
        if here == target:
            return True
        if here > target:
            r = r - 1
        else:
            c = c + 1
