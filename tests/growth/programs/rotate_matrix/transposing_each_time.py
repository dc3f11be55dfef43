# n^3: rebuilding
def rotate(m):
    return [list(list(zip(*m))[i][::-1]) for i in range(len(m))]
