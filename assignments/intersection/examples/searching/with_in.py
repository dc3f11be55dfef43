def intersection(a, b):
    shared = []
    for number in a:
        if number in b and number not in shared:
            shared.append(number)
    return shared
