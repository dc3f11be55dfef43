# n
def has_duplicate(numbers):
    counts = {}
    for x in numbers:
        counts[x] = counts.get(x, 0) + 1
    return any(count > 1 for count in counts.values())
