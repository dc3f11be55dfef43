def streak_of(value, numbers):
    now = 0
    top = 0
    for n in numbers:
        if n == value:
            now += 1
            top = max(top, now)
        else:
            now = 0
    return top

def longest_equal(numbers):
    if not numbers:
        return 0
    return max(streak_of(v, numbers) for v in set(numbers))
