# n: whole input
def position(items, x):
    return items.index(x)
