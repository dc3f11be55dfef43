def max_sum(numbers):
    sums = []
    for length in range(1, len(numbers) + 1):
        for start in range(len(numbers) - length + 1):
            sums.append(sum(numbers[start : start + length]))
    return max(sums)
