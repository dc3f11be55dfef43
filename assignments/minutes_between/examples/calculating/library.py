from datetime import timedelta


def minutes_between(start, end):
    first = timedelta(days=start[0], hours=start[1], minutes=start[2])
    last = timedelta(days=end[0], hours=end[1], minutes=end[2])
    return int((last - first).total_seconds() // 60)
