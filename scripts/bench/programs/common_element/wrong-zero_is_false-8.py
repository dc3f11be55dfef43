def common_element(a, b, c):
    in_b = set(b)
    in_c = set(c)
    found = None
    for day in a:
        if not found and day in in_b and day in in_c:
            found = day
    return found
