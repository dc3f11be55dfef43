# n^2: extreme
def best_sum(numbers):
    totals = [0]
    best = 0
    for x in numbers:
        totals.append(totals[-1] + x)
        best = max(best, totals[-1] - min(totals))
    return best
