# n^2: rebuilding
def count_reachable(graph):
    seen, todo = set(), [0]
    while todo:
        node = todo.pop()
        if node not in seen:
            seen = seen | {node}
            todo.extend(graph[node])
    return len(seen)
