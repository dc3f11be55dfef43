def minutes_between(start, end):
    if start[0] == end[0]:
        return (end[1] - start[1]) * 60 + end[2] - start[2]
    # rest of the first day
    total = 1440 - (start[1] * 60 + start[2])
    # whole days
    for day in range(start[0] + 1, end[0]):
        total += 1440
    # last day
    total += end[1] * 60 + end[2]
    return total
