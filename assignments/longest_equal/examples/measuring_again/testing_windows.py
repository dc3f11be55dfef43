def longest_equal(numbers):
    best = start = 0
    for end in range(1, len(numbers) + 1):
        while min(numbers[start:end]) != max(numbers[start:end]):
            start += 1
        best = max(best, end - start)
    return best
