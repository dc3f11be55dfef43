# exponential
from itertools import combinations

def count_subsets(numbers, target):
    sizes = range(len(numbers) + 1)
    return sum(sum(chosen) == target for k in sizes for chosen in combinations(numbers, k))
