def heaviest_branch(root):
    weights = []

    def weigh(node):
        if node is None:
            return 0
        weight = node.val + weigh(node.left) + weigh(node.right)
        weights.append(weight)
        return weight

    weigh(root)
    return max(weights)
