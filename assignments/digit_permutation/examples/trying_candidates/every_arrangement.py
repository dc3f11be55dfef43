from itertools import permutations


def digit_permutation(digits):
    best = None
    for arrangement in permutations(digits):
        candidate = "".join(arrangement)
        if candidate > digits and (best is None or candidate < best):
            best = candidate
    return best
