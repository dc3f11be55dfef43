# n
def sort_numbers(numbers):
    counts = [0] * (max(numbers, default=0) + 1)
    for x in numbers:
        counts[x] += 1
    result = []
    for value, count in enumerate(counts):
        result.extend([value] * count)
    return result
