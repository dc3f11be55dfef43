import heapq

from tracegrade import Assignment


def reference(n, edges):
    graph = [[] for _ in range(n)]
    for a, b, length in edges:
        graph[a].append((length, b))
    found, heap = {}, [(0, 0)]
    while heap:
        distance, node = heapq.heappop(heap)
        if node not in found:
            found[node] = distance
            for length, other in graph[node]:
                heapq.heappush(heap, (distance + length, other))
    return [found[node] for node in range(n)]


def worst_case(n, rng):
    pairs = [(i, i + 1) for i in range(n - 1)] + [rng.choices(range(n), k=2) for _ in range(2 * n)]
    return n, [(a, b, rng.randint(1, 1000)) for a, b in pairs]


assignment = Assignment(
    function="distances",
    reference=reference,
    tests=[(3, [(0, 1, 5), (1, 2, 1), (0, 2, 9)]), (1, [])],
    worst_case=worst_case,
)
