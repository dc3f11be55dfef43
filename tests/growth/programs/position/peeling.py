# n^2: slicing
def position(items, x):
    return 0 if items[0] == x else 1 + position(items[1:], x)
