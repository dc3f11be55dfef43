# n
from collections import deque

def count_reachable(graph):
    seen = [False] * len(graph)
    queue = deque([0])
    while queue:
        node = queue.popleft()
        if not seen[node]:
            seen[node] = True
            queue.extend(graph[node])
    return seen.count(True)
