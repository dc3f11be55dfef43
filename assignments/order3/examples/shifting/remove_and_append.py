def order3(items):
    for value in (2, 3):
        for _ in range(items.count(value)):
            items.remove(value)
            items.append(value)
