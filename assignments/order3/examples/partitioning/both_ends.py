def order3(items):
    low, place, high = 0, 0, len(items) - 1
    while place <= high:
        if items[place] == 1:
            items[low], items[place] = items[place], items[low]
            low += 1
            place += 1
        elif items[place] == 3:
            items[high], items[place] = items[place], items[high]
            high -= 1
        else:
            place += 1
