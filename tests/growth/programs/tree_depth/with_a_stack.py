# n
def depth(children):
    stack, best = [(0, 1)], 0
    while stack:
        node, level = stack.pop()
        best = max(best, level)
        stack.extend((child, level + 1) for child in children.get(node, []))
    return best
