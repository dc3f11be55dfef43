# n^2: adding lists
def flatten(rows):
    return sum(rows, [])
