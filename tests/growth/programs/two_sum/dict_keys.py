# n
def has_pair(numbers, target):
    seen = {}
    for i, x in enumerate(numbers):
        if target - x in seen.keys():
            return True
        seen[x] = i
    return False
