def longest_equal(numbers):
    best = count = 0
    previous = None
    for number in numbers:
        count = count + 1 if number == previous else 1
        best = max(best, count)
        previous = number
    return best
