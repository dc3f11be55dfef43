from tracegrade import Assignment


def reference(graph):
    seen, stack = {0}, [0]
    while stack:
        for other in graph[stack.pop()]:
            if other not in seen:
                seen.add(other)
                stack.append(other)
    return len(seen)


def worst_case(n, rng):
    return ([[(i + 1) % n, rng.randrange(n), rng.randrange(n)] for i in range(n)],)


assignment = Assignment(
    function="count_reachable",
    reference=reference,
    tests=[([[1], [0], [0]],), ([[]],)],
    worst_case=worst_case,
)
