# n^2: summing
from itertools import islice

def range_sums(numbers, queries):
    return [sum(islice(numbers, i, j)) for i, j in queries]
