def since_launch(t):
    day_minutes = sum([24 * 60 for d in range(t[0])])
    return day_minutes + 60 * t[1] + t[2]

def minutes_between(start, end):
    return since_launch(end) - since_launch(start)
