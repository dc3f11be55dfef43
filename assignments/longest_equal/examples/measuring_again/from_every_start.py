def longest_equal(numbers):
    best = 0
    for start in range(len(numbers)):
        length = 0
        for i in range(start, len(numbers)):
            if numbers[i] != numbers[start]:
                break
            length += 1
        best = max(best, length)
    return best
