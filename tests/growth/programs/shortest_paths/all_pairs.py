# n^3: nested loops
def distances(n, edges):
    d = [[0 if i == j else float("inf") for j in range(n)] for i in range(n)]
    for a, b, length in edges:
        d[a][b] = min(d[a][b], length)
    for k in range(n):
        for i in range(n):
            for j in range(n):
                d[i][j] = min(d[i][j], d[i][k] + d[k][j])
    return d[0]
