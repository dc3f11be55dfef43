def max_sum(numbers):
    best, total = float("-inf"), 0
    for number in numbers:
        total += number
        if total > best:
            best = total
        if total < 0:
            total = 0
    return best
