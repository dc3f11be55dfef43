def to_minutes(moment):
    total = 0
    for amount, worth in zip(moment, [1440, 60, 1]):
        total += amount * worth
    return total

def minutes_between(start, end):
    return to_minutes(end) - to_minutes(start)

print(minutes_between((0, 22, 45), (1, 1, 15)))
