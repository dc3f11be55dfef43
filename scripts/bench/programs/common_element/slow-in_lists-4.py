def common_element(a, b, c):
    if a == [] or b == [] or c == []:
        return None
    for day in a:
        if day in b and day in c:
            return day
    return None
