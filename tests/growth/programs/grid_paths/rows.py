# n^2: rebuilding
from itertools import accumulate

def count_paths(n):
    row = [1] * (n + 1)
    for _ in range(n):
        row = list(accumulate(row))
    return row[-1]
