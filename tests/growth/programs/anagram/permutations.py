# exponential: every combination
from itertools import permutations

def is_anagram(s, t):
    found = False
    for p in permutations(s):
        if "".join(p) == t:
            found = True
    return found
