def intersection(a, b):
    waiting = set(b)
    both = []
    for n in a:
        if n in waiting:
            both.append(n)
            waiting.remove(n)
    return both
