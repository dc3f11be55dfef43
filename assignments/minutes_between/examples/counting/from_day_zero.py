def since_launch(moment):
    day, hour, minute = moment
    total = minute
    for _ in range(day * 24 + hour):
        total += 60
    return total


def minutes_between(start, end):
    return since_launch(end) - since_launch(start)
