def weight_and_best(node):
    if node is None:
        return 0, float("-inf")
    left, best_left = weight_and_best(node.left)
    right, best_right = weight_and_best(node.right)
    weight = node.val + left + right
    return weight, max(weight, best_left, best_right)


def heaviest_branch(root):
    return weight_and_best(root)[1]
