# n
def count_reachable(graph):
    seen, frontier = set(), {0}
    while frontier:
        seen |= frontier
        frontier = {other for node in frontier for other in graph[node]} - seen
    return len(seen)
