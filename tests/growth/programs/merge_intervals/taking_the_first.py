# n^2: shifting
def covered(intervals):
    left, total, reach = sorted(intervals), 0, 0
    while left:
        start, end = left.pop(0)
        total += max(0, end - max(start, reach))
        reach = max(reach, end)
    return total
