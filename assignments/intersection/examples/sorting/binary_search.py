from bisect import bisect_left


def intersection(a, b):
    ordered = sorted(b)
    taken = [False] * len(b)
    shared = []
    for number in a:
        place = bisect_left(ordered, number)
        if place < len(b) and ordered[place] == number and not taken[place]:
            taken[place] = True
            shared.append(number)
    return shared
