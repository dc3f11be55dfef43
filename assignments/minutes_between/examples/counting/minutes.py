def minutes_between(start, end):
    day, hour, minute = start
    count = 0
    while (day, hour, minute) != end:
        count += 1
        minute += 1
        if minute == 60:
            minute = 0
            hour += 1
        if hour == 24:
            hour = 0
            day += 1
    return count
