def minutes_between(start, end):
    days = end[0] - start[0]
    hours = end[1] - start[1]
    mins = end[2] - start[2]
    if mins < 0:
        mins = mins + 60
        hours = hours - 1
    if hours < 0:
        hours = hours + 24
        days = days - 1
    return days * 24 * 60 + hours * 60 + mins
