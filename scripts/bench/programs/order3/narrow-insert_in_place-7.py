def order3(items):
    new = []
    ones = 0
    for x in items:
        if x == 1:
            new.insert(0, x)
            ones += 1
        elif x == 2:
            new.insert(ones, x)
        else:
            new.append(x)
    items[:] = new
