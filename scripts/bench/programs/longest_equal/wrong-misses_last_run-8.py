def longest_equal(numbers):
    if numbers == []:
        return 0
    best = 1
    streak = 1
    prev = numbers[0]
    for n in numbers[1:]:
        if n == prev:
            streak += 1
        else:
            if streak > best:
                best = streak
            streak = 1
        prev = n
    return best
