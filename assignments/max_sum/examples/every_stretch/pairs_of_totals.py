def max_sum(numbers):
    totals = [0]
    for number in numbers:
        totals.append(totals[-1] + number)
    best = float("-inf")
    for end in range(1, len(totals)):
        for start in range(end):
            best = max(best, totals[end] - totals[start])
    return best
