def intersection(a, b):
    shared = []
    for x in a:
        for y in b:
            if x == y and x not in shared:
                shared.append(x)
    return shared
