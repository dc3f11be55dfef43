def longest_equal(numbers):
    best = 0
    for value in set(numbers):
        count = 0
        for number in numbers:
            count = count + 1 if number == value else 0
            best = max(best, count)
    return best
