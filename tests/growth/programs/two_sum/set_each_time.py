# n^2: rebuilding
def has_pair(numbers, target):
    for x in numbers:
        if target - x in set(numbers) and (2 * x != target or numbers.count(x) > 1):
            return True
    return False
