def order3(items):
    low = 0
    high = len(items) - 1
    i = 0
    while i <= high:
        if items[i] == 1:
            items[i], items[low] = items[low], items[i]
            low += 1
        elif items[i] == 3:
            items[i], items[high] = items[high], items[i]
            high -= 1
        i += 1
