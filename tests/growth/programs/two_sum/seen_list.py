# n^2: membership
def has_pair(numbers, target):
    seen = []
    for x in numbers:
        if target - x in seen:
            return True
        seen.append(x)
    return False
