def order3(items):
    piles = {1: [], 2: [], 3: []}
    while items:
        m = items.pop()
        piles[m].append(m)
    for kind in (1, 2, 3):
        items.extend(piles[kind])
