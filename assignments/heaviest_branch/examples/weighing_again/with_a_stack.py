def nodes_of(root):
    found, waiting = [], [root]
    while waiting:
        node = waiting.pop()
        if node is not None:
            found.append(node)
            waiting += [node.left, node.right]
    return found


def heaviest_branch(root):
    return max(sum(node.val for node in nodes_of(top)) for top in nodes_of(root))
