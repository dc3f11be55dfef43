# n^2: extreme
def distances(n, edges):
    graph = [[] for _ in range(n)]
    for a, b, length in edges:
        graph[a].append((b, length))
    best, left = [0] + [float("inf")] * (n - 1), set(range(n))
    while left:
        node = min(left, key=best.__getitem__)
        left.remove(node)
        for other, length in graph[node]:
            best[other] = min(best[other], best[node] + length)
    return best
