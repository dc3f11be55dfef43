# n^2: concatenating
from functools import reduce

def flatten(rows):
    return reduce(lambda a, b: a + b, rows, [])
