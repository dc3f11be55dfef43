from tracegrade import choice, cover_call, cover_loop, efficient, nodes, observe


def children(node):
    pair = (node.right, node.left) if choice("right first") else (node.left, node.right)
    return [child for child in pair if child]


def weight(node):
    return node.val + sum(map(weight, children(node)))


def children_first(node):
    return [below for child in children(node) for below in children_first(child)] + [node]


def deepest_level_first(root):
    order = [root]
    for node in order:
        order += children(node)
    return order[::-1]


@efficient(
    "You work out each branch's weight from those of its children, so each node is added only "
    "once. Any solution has to look at every node, so none can do better."
)
def bottom_up(values):
    root = nodes.binary_tree(values)
    order = deepest_level_first(root) if choice("level by level") else children_first(root)
    for node in order:
        observe(weight(node))
        cover_loop(2)  # Over its children.
        cover_call(max)
        cover_call(max)
    # A recursion also visits each missing child, and a loop may meet a node twice.
    for _ in range(2):
        cover_loop(4 * len(order))
