def minutes_between(start, end):
    days = end[0] - start[0]
    hours = end[1] - start[1]
    minutes = end[2] - start[2]
    return (days * 24 + hours) * 60 + minutes
