def since_launch(moment):
    day, hour, minute = moment
    return day * 1440 + hour * 60 + minute


def minutes_between(start, end):
    return since_launch(end) - since_launch(start)
