def minutes_between(start, end):
    days, hours, minutes = end[0] - start[0], end[1] - start[1], end[2] - start[2]
    if minutes < 0:
        minutes += 60
        hours -= 1
    if hours < 0:
        hours += 24
        days -= 1
    return days * 24 * 60 + hours * 60 + minutes
