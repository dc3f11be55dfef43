# n^2: shifting
def count_reachable(graph):
    seen, queue = set(), [0]
    while queue:
        node = queue.pop(0)
        if node not in seen:
            seen.add(node)
            queue.extend(graph[node])
    return len(seen)
