# exponential: every combination
from itertools import permutations

def count_subsets(numbers, target):
    found = set()
    for order in permutations(range(len(numbers))):
        for k in range(len(numbers) + 1):
            if sum(numbers[i] for i in order[:k]) == target:
                found.add(frozenset(order[:k]))
    return len(found)
