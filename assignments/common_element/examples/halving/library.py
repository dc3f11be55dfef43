from bisect import bisect_left


def holds(numbers, wanted):
    place = bisect_left(numbers, wanted)
    return place < len(numbers) and numbers[place] == wanted


def common_element(a, b, c):
    return next((x for x in a if holds(b, x) and holds(c, x)), None)
