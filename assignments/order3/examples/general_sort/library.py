def order3(items):
    items.sort()
