# n^3: shifting
def rotate(m):
    result = [[] for _ in m]
    for row in m:
        for j, x in enumerate(row):
            result[j].insert(0, x)
    return result
