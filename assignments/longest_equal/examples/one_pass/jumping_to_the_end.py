def longest_equal(numbers):
    best = 0
    start = 0
    while start < len(numbers):
        end = start
        while end < len(numbers) and numbers[end] == numbers[start]:
            end += 1
        best = max(best, end - start)
        start = end
    return best
