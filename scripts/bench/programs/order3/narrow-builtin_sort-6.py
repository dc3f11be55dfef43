def order3(items):
    if len(items) < 2:
        return
    ordered = sorted(items)
    for i, x in enumerate(ordered):
        items[i] = x
