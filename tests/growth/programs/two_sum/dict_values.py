# n^2: membership
def has_pair(numbers, target):
    seen = {}
    for i, x in enumerate(numbers):
        if target - x in seen.values():
            return True
        seen[i] = x
    return False
