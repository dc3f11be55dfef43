def intersection(a, b):
    same = []
    for x in a:
        for y in b:
            if x == y and x not in same:
                same.append(x)
    return same
