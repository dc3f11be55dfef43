def intersection(a, b):
    seen = set()
    shared = []
    for number in a:
        if number not in seen and number in b:
            seen.add(number)
            shared.append(number)
    return shared
