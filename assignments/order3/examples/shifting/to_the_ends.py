def order3(items):
    place = 0
    for _ in range(len(items)):
        if items[place] == 3:
            items.append(items.pop(place))
        else:
            if items[place] == 1:
                items.insert(0, items.pop(place))
            place += 1
