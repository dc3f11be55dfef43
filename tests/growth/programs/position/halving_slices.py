# n: slicing
def position(items, x):
    if len(items) == 1:
        return 0
    middle = len(items) // 2
    if x < items[middle]:
        return position(items[:middle], x)
    return middle + position(items[middle:], x)
