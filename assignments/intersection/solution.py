def intersection(a, b):
    wanted = set(b)
    shared = []
    for number in a:
        if number in wanted:
            shared.append(number)
            wanted.remove(number)
    return shared
