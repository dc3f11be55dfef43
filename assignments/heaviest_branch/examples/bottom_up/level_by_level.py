def heaviest_branch(root):
    order = [root]
    for node in order:
        if node.left:
            order.append(node.left)
        if node.right:
            order.append(node.right)
    weights = {}
    for node in reversed(order):
        weights[node] = node.val + weights.get(node.left, 0) + weights.get(node.right, 0)
    return max(weights.values())
