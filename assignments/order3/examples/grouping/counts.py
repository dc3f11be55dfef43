def order3(items):
    items[:] = [1] * items.count(1) + [2] * items.count(2) + [3] * items.count(3)
