# log n
def position(items, x, low=0, high=None):
    if high is None:
        high = len(items)
    if high - low == 1:
        return low
    middle = (low + high) // 2
    return position(items, x, low, middle) if x < items[middle] else position(items, x, middle, high)
