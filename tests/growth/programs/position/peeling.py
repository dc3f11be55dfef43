# n^2: many calls
def position(items, x):
    return 0 if items[0] == x else 1 + position(items[1:], x)
