def minutes_between(start, end):
    day, hour, minute = start
    end_day, end_hour, end_minute = end
    hours = 0
    while day < end_day or hour < end_hour:
        hour = (hour + 1) % 24
        if hour == 0:
            day = day + 1
        hours = hours + 1
    return hours * 60 + (end_minute - minute)
