def minutes_between(start, end):
    d, h, m = start
    passed = 0
    while (d, h, m) != tuple(end):
        m += 1
        passed += 1
        if m == 60:
            m = 0
            h += 1
        if h == 24:
            h = 0
            d += 1
    return passed
