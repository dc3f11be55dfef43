def order3(items):
    gold = items.count(1)
    silver = items.count(2)
    for i in range(len(items)):
        if i < gold:
            items[i] = 1
        elif i < gold + silver:
            items[i] = 2
        else:
            items[i] = 3

medals = [3, 1, 2, 3, 1]
order3(medals)
print(medals)
