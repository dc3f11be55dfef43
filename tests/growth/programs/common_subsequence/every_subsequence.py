# exponential: every combination
from itertools import combinations

def lcs(s, t):
    for size in range(len(s), -1, -1):
        for letters in combinations(s, size):
            rest = iter(t)
            if all(c in rest for c in letters):
                return size
