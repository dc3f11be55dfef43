def longest_equal(numbers):
    best = 0
    stretch = []
    for number in numbers:
        if stretch and stretch[-1] != number:
            stretch = []
        stretch = stretch + [number]
        best = max(best, len(stretch))
    return best
