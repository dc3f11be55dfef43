def intersection(a, b):
    in_b = set(b)
    shared = []
    for number in a:
        if number in in_b and number not in shared:
            shared.append(number)
    return shared
