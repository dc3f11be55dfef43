def max_sum(numbers):
    best, stretch = numbers[0], []
    for number in numbers:
        stretch.append(number)
        total = sum(stretch)
        best = max(best, total)
        if total < 0:
            stretch = []
    return best
