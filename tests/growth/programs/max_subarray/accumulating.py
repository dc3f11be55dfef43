# n
from itertools import accumulate

def best_sum(numbers):
    return max(accumulate(numbers, lambda here, x: max(0, here + x), initial=0))
