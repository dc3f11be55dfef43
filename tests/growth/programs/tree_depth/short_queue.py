# n
def depth(children):
    queue = [(0, 1)]
    while queue:
        node, level = queue.pop(0)
        queue += [(child, level + 1) for child in children.get(node, [])]
    return level
