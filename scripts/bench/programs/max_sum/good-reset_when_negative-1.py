def max_sum(numbers):
    if max(numbers) < 0:
        return max(numbers)
    best = 0
    total = 0
    for n in numbers:
        total = total + n
        if total < 0:
            total = 0
        if total > best:
            best = total
    return best
