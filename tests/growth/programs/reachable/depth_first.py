# n
def count_reachable(graph):
    seen = set()

    def visit(node):
        seen.add(node)
        for other in graph[node]:
            if other not in seen:
                visit(other)

    visit(0)
    return len(seen)
