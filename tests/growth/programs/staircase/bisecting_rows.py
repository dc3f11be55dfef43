# n log n: ordering
from bisect import bisect_left, bisect_right

def contains(rows, x):
    return any(bisect_left(row, x) < bisect_right(row, x) for row in rows)
