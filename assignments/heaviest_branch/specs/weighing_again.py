from tracegrade import inefficient, nodes, observe


def leftmost_path(node):
    return [node, *leftmost_path(node.left)] if node else []


@inefficient(
    "You weigh each branch from scratch, by visiting all its nodes. A node is then visited again "
    "for every node above it, so a tall tree twice as large takes four times the work. If you "
    "already had the weights of a node's two children, how much would be left to do for that node?",
    growth="n^2",
)
def weighing_again(values):
    # In whatever order a program goes, it comes to the deepest node once for each node above it.
    *above, deepest = leftmost_path(nodes.binary_tree(values))
    for _ in above:
        observe(deepest)
