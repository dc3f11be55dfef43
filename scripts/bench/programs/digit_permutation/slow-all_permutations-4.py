from itertools import permutations

def digit_permutation(digits):
    best = None
    for p in permutations(digits):
        s = "".join(p)
        if s > digits and (best is None or s < best):
            best = s
    return best
