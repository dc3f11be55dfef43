def intersection(a, b):
    shared = list(set(a).intersection(set(b)))
    shared.sort(key=a.index)  # back into the order of a
    return shared
