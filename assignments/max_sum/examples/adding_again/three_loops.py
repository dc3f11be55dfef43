def max_sum(numbers):
    best = numbers[0]
    for start in range(len(numbers)):
        for end in range(start, len(numbers)):
            total = 0
            for i in range(start, end + 1):
                total += numbers[i]
            if total > best:
                best = total
    return best
