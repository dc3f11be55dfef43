def intersection(a, b):
    lookup = set(a)
    seen = set()
    lst = []
    for item in b:
        if item in lookup and item not in seen:
            seen.add(item)
            lst.append(item)
    return lst
