# n^2: nested loops
def distances(n, edges):
    best = [0] + [float("inf")] * (n - 1)
    for _ in range(n):
        for a, b, length in edges:
            best[b] = min(best[b], best[a] + length)
    return best
