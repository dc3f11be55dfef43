# n or n log n
from queue import PriorityQueue

def distances(n, edges):
    graph = {}
    for a, b, length in edges:
        graph.setdefault(a, []).append((b, length))
    best = [0] + [float("inf")] * (n - 1)
    waiting = PriorityQueue()
    waiting.put((0, 0))
    while not waiting.empty():
        distance, node = waiting.get()
        for other, length in graph.get(node, ()):
            if distance + length < best[other]:
                best[other] = distance + length
                waiting.put((best[other], other))
    return best
