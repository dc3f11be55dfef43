from tracegrade import Assignment


def reference(children):
    level, count = [0], 0
    while level:
        level, count = [c for node in level for c in children.get(node, ())], count + 1
    return count


def worst_case(n, rng):
    children = {}
    for node in range(1, n):
        children.setdefault(rng.randrange(max(0, node - 3), node), []).append(node)
    return (children,)


assignment = Assignment(
    function="depth",
    reference=reference,
    tests=[({0: [1, 2], 1: [3]},), ({},)],
    worst_case=worst_case,
)
