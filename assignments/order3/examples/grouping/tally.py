def order3(items):
    counts = [0, 0, 0, 0]
    for item in items:
        counts[item] += 1
    place = 0
    for value in range(1, 4):
        for _ in range(counts[value]):
            items[place] = value
            place += 1
