# n
def best_sum(numbers):
    total = lowest = best = 0
    for x in numbers:
        total += x
        if total < lowest:
            lowest = total
        if total - lowest > best:
            best = max([best, total - lowest])
    return best
