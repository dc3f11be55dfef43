def intersection(a, b):
    left = sorted((number, place) for place, number in enumerate(a))
    right = sorted(b)
    places = []
    j = 0
    for number, place in left:
        while j < len(right) and right[j] < number:
            j += 1
        if j < len(right) and right[j] == number and (not places or a[places[-1]] != number):
            places.append(place)
    return [a[place] for place in sorted(places)]
