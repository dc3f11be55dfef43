from bisect import bisect_left

def search_2d(grid, target):
    for row in grid:
        if row[0] <= target <= row[-1]:
            if row[bisect_left(row, target)] == target:
                return True
    return False

grid = [[1, 4, 9], [3, 6, 12], [7, 10, 15]]
print(search_2d(grid, 10))
