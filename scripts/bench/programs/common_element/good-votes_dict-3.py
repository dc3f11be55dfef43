def common_element(a, b, c):
    votes = {}
    for friend in [a, b, c]:
        last = None
        for day in friend:
            if day != last:
                votes[day] = votes.get(day, 0) + 1
            last = day
    for day in a:
        if votes[day] == 3:
            return day
