def order3(items):
    free = 0
    for value in (1, 2):
        for place in range(free, len(items)):
            if items[place] == value:
                items[free], items[place] = items[place], items[free]
                free += 1
