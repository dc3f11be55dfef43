# n or n log n
def distances(n, edges):
    best = [0] + [float("inf")] * (n - 1)
    changed = True
    while changed:
        changed = False
        for a, b, length in edges:
            if best[a] + length < best[b]:
                best[b], changed = best[a] + length, True
    return best
