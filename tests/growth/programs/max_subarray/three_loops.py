# n^3: nested loops
def best_sum(numbers):
    best = 0
    for i in range(len(numbers)):
        for j in range(i, len(numbers)):
            total = 0
            for k in range(i, j + 1):
                total += numbers[k]
            if total > best:
                best = total
    return best
