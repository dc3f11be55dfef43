def longest_equal(numbers):
    best = 0
    while numbers:
        length = 1
        while length < len(numbers) and numbers[length] == numbers[0]:
            length += 1
        best = max(best, length)
        numbers = numbers[length:]
    return best
