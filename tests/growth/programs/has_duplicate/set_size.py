# n
def has_duplicate(numbers):
    return len(set(numbers)) < len(numbers)
