def max_sum(numbers):
    best = numbers[0]
    total = lowest = 0
    for number in numbers:
        total += number
        best = max(best, total - lowest)
        lowest = min(lowest, total)
    return best
