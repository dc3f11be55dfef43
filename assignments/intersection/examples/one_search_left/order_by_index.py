def intersection(a, b):
    return sorted(set(a) & set(b), key=a.index)
