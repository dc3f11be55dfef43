def minutes_between(start, end):
    total = 0
    for _ in range(start[0], end[0]):
        total += 24 * 60
    return total + (end[1] - start[1]) * 60 + end[2] - start[2]
