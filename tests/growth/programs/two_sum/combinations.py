# n^2: nested loops
from itertools import combinations

def has_pair(numbers, target):
    return target in map(sum, combinations(numbers, 2))
