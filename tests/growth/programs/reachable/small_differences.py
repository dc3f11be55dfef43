# n
def count_reachable(graph):
    seen, todo = {0}, [0]
    while todo:
        new = set(graph[todo.pop()]) - seen
        seen.update(new)
        todo += new
    return len(seen)
