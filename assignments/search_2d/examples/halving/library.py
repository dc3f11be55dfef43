from bisect import bisect_left


def search_2d(grid, target):
    for row in grid:
        place = bisect_left(row, target)
        if place < len(row) and row[place] == target:
            return True
    return False
