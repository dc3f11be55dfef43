def longest_equal(numbers):
    rest = list(numbers)
    best = count = 0
    previous = None
    while rest:
        number = rest.pop(0)
        count = count + 1 if number == previous else 1
        best = max(best, count)
        previous = number
    return best
