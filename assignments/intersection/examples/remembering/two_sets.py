def intersection(a, b):
    in_b = set(b)
    seen = set()
    shared = []
    for number in a:
        if number in in_b and number not in seen:
            seen.add(number)
            shared.append(number)
    return shared
