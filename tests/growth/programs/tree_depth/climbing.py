# n^2: nested loops
def depth(children):
    parent = {child: node for node in children for child in children[node]}
    best = 1
    for node in parent:
        level = 1
        while node:
            node, level = parent[node], level + 1
        best = max(best, level)
    return best
