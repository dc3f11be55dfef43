def common_element(a, b, c):
    good_days = [x for x in a if x in set(b) and x in set(c)]
    return good_days[0] if good_days else None
