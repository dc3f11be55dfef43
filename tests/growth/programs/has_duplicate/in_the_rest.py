# n^2: membership
def has_duplicate(numbers):
    return any(x in numbers[i + 1 :] for i, x in enumerate(numbers))
