def minutes_between(start, end):
    d = abs(end[0] - start[0])
    h = end[1] - start[1]
    m = abs(end[2] - start[2])
    return d * 1440 + h * 60 + m
