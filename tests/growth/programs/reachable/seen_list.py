# n^2: membership
def count_reachable(graph):
    seen = [0]
    for node in seen:
        for other in graph[node]:
            if other not in seen:
                seen.append(other)
    return len(seen)
