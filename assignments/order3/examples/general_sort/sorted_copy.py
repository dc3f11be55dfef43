def order3(items):
    ordered = sorted(items)
    for place in range(len(items)):
        items[place] = ordered[place]
