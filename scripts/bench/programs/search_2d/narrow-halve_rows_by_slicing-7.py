def bsearch(lst, x):
    if len(lst) == 0:
        return False
    m = len(lst) // 2
    if lst[m] == x:
        return True
    if x < lst[m]:
        return bsearch(lst[:m], x)
    return bsearch(lst[m+1:], x)

def search_2d(grid, target):
    for row in grid:
        if bsearch(row, target):
            return True
    return False
