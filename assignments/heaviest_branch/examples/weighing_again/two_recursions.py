def weight(node):
    if node is None:
        return 0
    return node.val + weight(node.left) + weight(node.right)


def heaviest_branch(root):
    best = weight(root)
    for child in (root.left, root.right):
        if child is not None:
            best = max(best, heaviest_branch(child))
    return best
