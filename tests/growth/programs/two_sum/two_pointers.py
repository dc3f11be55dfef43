# n log n: sorting
def has_pair(numbers, target):
    numbers = sorted(numbers)
    i, j = 0, len(numbers) - 1
    while i < j:
        total = numbers[i] + numbers[j]
        if total == target:
            return True
        if total < target:
            i += 1
        else:
            j -= 1
    return False
