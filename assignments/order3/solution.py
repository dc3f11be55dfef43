def order3(items):
    counts = {1: 0, 2: 0, 3: 0}
    for item in items:
        counts[item] += 1
    place = 0
    for value in (1, 2, 3):
        for _ in range(counts[value]):
            items[place] = value
            place += 1
