def order3(items):
    # send the silvers to the back and then the bronzes
    for medal in [2, 3]:
        for _ in range(items.count(medal)):
            items.remove(medal)
            items.append(medal)
