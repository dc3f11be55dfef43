def bring_forward(items, medal, spot):
    for i in range(spot, len(items)):
        if items[i] == medal:
            temp = items[spot]
            items[spot] = items[i]
            items[i] = temp
            spot += 1
    return spot

def order3(items):
    after_gold = bring_forward(items, 1, 0)
    bring_forward(items, 2, after_gold)
