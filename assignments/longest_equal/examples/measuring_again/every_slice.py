def longest_equal(numbers):
    best = 0
    for start in range(len(numbers)):
        for end in range(start + 1, len(numbers) + 1):
            if len(set(numbers[start:end])) == 1 and end - start > best:
                best = end - start
    return best
