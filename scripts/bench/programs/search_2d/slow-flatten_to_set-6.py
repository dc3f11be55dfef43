def search_2d(grid, target):
    everything = set()
    for line in grid:
        for number in line:
            everything.add(number)
    if target in everything:
        return True
    return False
