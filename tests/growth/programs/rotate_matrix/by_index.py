# n^2
def rotate(m):
    n = len(m)
    return [[m[n - 1 - j][i] for j in range(n)] for i in range(n)]
