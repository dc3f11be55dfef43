# n^2: nested loops
def longest_rise(numbers):
    best = []
    for x in numbers:
        best.append(1 + max((b for b, y in zip(best, numbers) if y < x), default=0))
    return max(best, default=0)
