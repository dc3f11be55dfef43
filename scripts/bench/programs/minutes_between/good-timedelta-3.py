from datetime import timedelta

def minutes_between(start, end):
    t1 = timedelta(days=start[0], hours=start[1], minutes=start[2])
    t2 = timedelta(days=end[0], hours=end[1], minutes=end[2])
    return int((t2 - t1).total_seconds() // 60)
