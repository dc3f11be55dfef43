def intersection(a, b):
    first = {}
    for pos, val in enumerate(a):
        if val not in first:
            first[val] = pos
    hits = [val for val in set(b) if val in first]
    return sorted(hits, key=lambda v: first[v])
